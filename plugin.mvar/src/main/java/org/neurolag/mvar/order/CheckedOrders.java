package org.neurolag.mvar.order;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.neurolag.api.Chosen;
import org.neurolag.api.Context;
import org.neurolag.api.Criterion;
import org.neurolag.api.Epochs;
import org.neurolag.api.Estimator;
import org.neurolag.api.Fit;
import org.neurolag.api.InputException;
import org.neurolag.api.Numbers;
import org.neurolag.api.VarModel;
import org.neurolag.mvar.estimators.NestedFit;
import org.neurolag.numerics.Cholesky;

/** An estimator's fits and a criterion's scores, checked, since either may be anyone's. A fault names its source. */
public final class CheckedOrders implements Estimator.Orders {
    private final String who;
    private final int channels;
    private final Estimator.Orders orders;

    CheckedOrders(Chosen<Estimator> estimator, Epochs data, int maxOrder, Context context) {
        who = "estimator '" + estimator.name() + "'";
        channels = data.channels();
        orders = call(who, maxOrder, () -> estimator.method().orders(data, maxOrder, estimator.in(context)));
    }

    @Override
    public Fit fit(int order) {
        return call(who, order, () -> checked(orders.fit(order), order));
    }

    @Override
    public Fit candidate(int order) {
        return call(who, order, () -> checked(orders.candidate(order), order));
    }

    static double score(Chosen<Criterion> criterion, Fit fit, Context context) {
        return call("criterion '" + criterion.name() + "'", NestedFit.orderOf(fit), () -> {
            double score = criterion.method().score(fit, criterion.in(context));
            require(Double.isFinite(score), "its score is " + score);
            return score;
        });
    }

    private Fit checked(Fit fit, int order) {
        if (fit instanceof NestedFit) {
            return fit; // It is known to be regular, and checking its model would cost more than all the rest.
        }
        VarModel model = fit.model();
        require(model.order() == order, "it returned a model of order " + model.order());
        require(
                model.channels() == channels,
                "its model has " + Numbers.count(model.channels(), "channel") + ", and the data " + channels);
        requireCovariance(fit.residualCovariance(), "residual covariance");
        requireCovariance(model.noise(), "noise covariance");
        require(Double.isFinite(fit.correlation()), "its correlation is " + fit.correlation());
        require(fit.size() > 0, "its sample size is " + fit.size());
        return fit;
    }

    private void requireCovariance(double[][] matrix, String what) {
        require(
                matrix.length == channels && Stream.of(matrix).allMatch(row -> row.length == channels),
                "its " + what + " is not " + channels + " by " + channels);
        if (!Double.isFinite(Cholesky.of(matrix, 0).logDeterminant())) {
            throw new InputException(
                    "The %s of the %s is singular or not finite, which a signal without noise can cause. Leave out such channels, or choose another estimator."
                            .formatted(what, who));
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** Runs a method's own code. A crash is no fault of the input, so it must not be cached as one. */
    public static <T> T call(String who, int order, Supplier<T> work) {
        try {
            return requireNonNull(work.get(), "it returned nothing");
        } catch (InputException | CancellationException understood) {
            throw understood;
        } catch (RuntimeException fault) {
            RuntimeException named = new IllegalStateException(
                    "the %s failed at order %d: %s"
                            .formatted(who, order, Objects.requireNonNullElse(fault.getMessage(), fault.toString())),
                    fault);
            // The engine tells from the trace which plugin to blame.
            named.setStackTrace(fault.getStackTrace());
            throw named;
        }
    }
}
