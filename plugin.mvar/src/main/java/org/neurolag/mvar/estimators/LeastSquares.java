package org.neurolag.mvar.estimators;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.Context;
import org.neurolag.api.Estimator;
import org.neurolag.api.Fit;
import org.neurolag.api.Provides;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.lags.DirectSums;
import org.neurolag.kernels.lags.FiniteFilter;
import org.neurolag.numerics.VarRegression;
import org.osgi.service.component.annotations.Component;

/** Ordinary least squares, with all orders of a search from one Cholesky factor. */
@Component(service = Estimator.class)
@Provides(
        name = "least-squares",
        summary = "Ordinary least squares. In a search all orders use the same rows, and the winner is fitted again"
                + " on all of its own.",
        references = "Lütkepohl (2005). New Introduction to Multiple Time Series Analysis. Springer."
                + " doi:10.1007/978-3-540-27752-1")
public final class LeastSquares extends OnePassEstimator {
    /** Beyond this cancellation the normal equations leave fewer than nine digits, as they do on oversampled EEG. */
    private static final double MOST_UNREFINED = 1e7;

    @Override
    Orders orders(LaggedMoments moments, int maxOrder, Context context) {
        double given = context.settings().get(NoiseFloor.SETTING).orElse(0.0);
        VarRegression first = VarRegression.of(moments.products(), maxOrder, given);
        Optional<NestedFits> nested =
                given == 0 ? NestedFits.ifClearlyRegular(first, moments, maxOrder) : Optional.empty();
        double floor = nested.isPresent()
                ? 0
                : NoiseFloor.choose(() -> moments.products().gram(maxOrder, maxOrder), context);
        VarRegression shared = floor == given ? first : VarRegression.of(moments.products(), maxOrder, floor);
        return new Orders() {
            @Override
            public Fit candidate(int order) {
                return nested.map(fits -> fits.at(order)).orElseGet(() -> on(shared, maxOrder, order));
            }

            @Override
            public Fit fit(int order) {
                VarRegression own = order == maxOrder ? shared : VarRegression.of(moments.products(), order, floor);
                Fit fit = on(own, order, order);
                Whitener whitener = Whitener.of(fit.model());
                return floor > 0
                                || moments.cancellation(whitener, new SimpleMatrix(own.residualProducts(order)))
                                        < MOST_UNREFINED
                        ? fit
                        : refined(whitener, own, moments);
            }

            private Fit on(VarRegression regression, int firstRow, int order) {
                int m = moments.data().channels();
                if (regression.regressors().leading(order * m).rank() < order * m) {
                    throw NoiseFloor.singular(order);
                }
                Whitener whitener = Whitener.of(regression.coefficients(order), m);
                SimpleMatrix floored = new SimpleMatrix(regression.residualProducts(order));
                return moments.fit(
                        whitener,
                        floored.divide((double) regression.rows()),
                        floor > 0 ? floored.plus(-floor, whitener.passed(moments.power())) : floored,
                        firstRow,
                        regression.rows());
            }
        };
    }

    /** Regresses the actual residuals on the same past. That finds the first solution's error, for two more passes. */
    private static Fit refined(Whitener first, VarRegression regression, LaggedMoments moments) {
        int m = first.channels();
        int p = first.order();
        Dense uz = Dense.zeros(m, (p + 1) * m);
        Dense uu = Dense.zeros(m, m);
        for (double[][] x : moments.data().list()) {
            int length = x[0].length;
            if (length > p) {
                double[][] u = FiniteFilter.apply(first.taps(), x, 0, length);
                uz.add(1, DirectSums.of(u, x, p, length, p));
                uu.add(1, DirectSums.of(u, p, length, 0));
            }
        }
        double[][] error = regression
                .regressors()
                .solve(uz.block(0, m, m, p * m).transposed().toArrays());
        Dense taps = Dense.of(first.taps());
        taps.block(0, m, m, p * m).add(-1, Dense.of(error).transposed().copy());
        SimpleMatrix products = new SimpleMatrix(uu.toArrays());
        return moments.fit(
                new Whitener(taps.toArrays()),
                products.divide((double) regression.rows()),
                products,
                p,
                regression.rows());
    }

    @Override
    public boolean isAlwaysStable() {
        return false;
    }
}
