package org.neurolag.mvar.estimators;

import java.util.List;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.Context;
import org.neurolag.api.Estimator;
import org.neurolag.api.InputException;
import org.neurolag.api.Provides;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.lags.ShiftedGram;
import org.neurolag.numerics.LaggedProducts;
import org.osgi.service.component.annotations.Component;

/** Solves the Yule-Walker equations of every order by Whittle's recursion. */
@Component(service = Estimator.class)
@Provides(
        name = "yule-walker",
        summary = "Solves the Yule-Walker equations of the biased autocovariances, which always gives a stable model.",
        references = "Whittle (1963). On the fitting of multivariate autoregressions, and the approximate canonical"
                + " factorization of a spectral density matrix. Biometrika 50, 129-134.")
public final class YuleWalker extends OnePassEstimator {
    @Override
    Orders orders(LaggedMoments moments, int maxOrder, Context context) {
        long samples = moments.data().samples();
        Dense lags = autocovariances(moments.products());
        Optional<List<Lattice>> plain = clearlyRegular(moments, lags, context);
        double floor = plain.isPresent() ? 0 : NoiseFloor.choose(() -> toeplitz(lags), context);
        List<Lattice> lattices = plain.orElseGet(() -> whittle(moments, lags, floor));
        return order -> {
            Lattice lattice = lattices.get(order);
            Whitener whitener = lattice.forward();
            // N Σ sums the residuals of the zero-padded data, which reach p samples beyond the rows on either side.
            SimpleMatrix uu = lattice.forwardNoise().scale((double) samples);
            if (floor > 0) {
                uu = uu.plus(-floor, whitener.passed(moments.power()));
            }
            for (double[][] x : moments.data().list()) {
                int length = x[0].length;
                uu = uu.minus(whitener.residualProducts(x, 0, Math.min(order, length)))
                        .minus(whitener.residualProducts(x, length, length + order));
            }
            return moments.fit(whitener, lattice.forwardNoise(), uu, order, samples);
        };
    }

    private static List<Lattice> whittle(LaggedMoments moments, Dense lags, double floor) {
        int m = moments.data().channels();
        int maxOrder = moments.products().maxLag();
        return Lattice.climb(moments, floor, maxOrder, lattice -> {
            // Δ = Σ F(k) R(p + 1 - k), and those lags are adjacent in the stack.
            int p = lattice.order();
            Dense r = lags.block((maxOrder - p - 1) * m, 0, (p + 1) * m, m);
            return new SimpleMatrix(Dense.of(lattice.forward().taps()).times(r).toArrays());
        });
    }

    /**
     * Runs the recursion without a floor, and keeps it if it proves that none is needed, which spares factoring the
     * whole Toeplitz matrix. By Gohberg and Heinig's formula, the trace of its inverse is at most p + 1 times the
     * highest order's cancellation.
     */
    private static Optional<List<Lattice>> clearlyRegular(LaggedMoments moments, Dense lags, Context context) {
        if (context.settings().get(NoiseFloor.SETTING).isPresent()) {
            return Optional.empty();
        }
        try {
            List<Lattice> lattices = whittle(moments, lags, 0);
            Lattice top = lattices.get(lattices.size() - 1);
            double cancellation = moments.cancellation(top.forward(), top.forwardNoise())
                    / (double) moments.data().samples();
            return 1 / (cancellation * lattices.size() * lags.rows()) > NoiseFloor.LOWEST_RECIPROCAL_CONDITION
                    ? Optional.of(lattices)
                    : Optional.empty();
        } catch (InputException singular) {
            return Optional.empty();
        }
    }

    /** Stacks R(k) from the highest lag down to zero. */
    private static Dense autocovariances(LaggedProducts products) {
        int m = products.data().channels();
        int maxLag = products.maxLag();
        Dense lags = Dense.zeros((maxLag + 1) * m, m);
        for (int k = 0; k <= maxLag; k++) {
            lags.block((maxLag - k) * m, 0, m, m).add(1.0 / products.data().samples(), Dense.of(products.at(k)));
        }
        return lags;
    }

    /** Returns the covariance of z(n), whose block (i, j) is R(j - i). */
    private static double[][] toeplitz(Dense lags) {
        int m = lags.columns();
        Dense first = Dense.zeros(m, lags.rows());
        for (int k = 0; k < lags.rows(); k += m) {
            lags.block(lags.rows() - m - k, 0, m, m).copyInto(first.block(0, k, m, m));
        }
        Dense noEdges = Dense.zeros(0, lags.rows() - m);
        return ShiftedGram.whole(ShiftedGram.upper(first, noEdges, noEdges)).toArrays();
    }
}
