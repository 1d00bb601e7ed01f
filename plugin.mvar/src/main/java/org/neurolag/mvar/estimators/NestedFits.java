package org.neurolag.mvar.estimators;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.Fit;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.numerics.VarRegression;

/**
 * The least-squares fits of all orders on the rows of the highest, where the equations are far from singular. They are
 * judged from Cholesky's factor alone.
 */
final class NestedFits {
    /** So many random probes underestimate a trace by more than the margin less than once in 10¹² times. */
    private static final int PROBES = 24;

    private static final double MARGIN = 50;

    private final VarRegression regression;
    private final LaggedMoments moments;
    private final int maxOrder;

    /** Σ u(n), by order and channel. */
    private final double[][] residualSums;

    private NestedFits(VarRegression regression, LaggedMoments moments, int maxOrder) {
        this.regression = regression;
        this.moments = moments;
        this.maxOrder = maxOrder;
        int m = moments.data().channels();
        LaggedMoments.RowSums rows = moments.rowSums(maxOrder);
        double[][] sides = Arrays.copyOf(rows.cross(), m + 1);
        sides[m] = rows.sums();
        // Each row of L⁻¹ [Σ past xᵀ | Σ past] holds what one more regressor takes from the sums.
        double[][] parts = regression
                .regressors()
                .solveLower(Dense.of(sides)
                        .block(0, m, m + 1, maxOrder * m)
                        .transposed()
                        .toArrays());
        residualSums = new double[maxOrder + 1][];
        double[] left = Arrays.copyOf(rows.sums(), m);
        for (int k = 0; k < parts.length; k++) {
            for (int i = 0; i < m; i++) {
                left[i] -= parts[k][i] * parts[k][m];
            }
            if ((k + 1) % m == 0) {
                residualSums[(k + 1) / m] = left.clone();
            }
        }
    }

    /**
     * On the correlation scale, the trace of the equations' inverse bounds both their condition and every order's
     * cancellation. Where it is small, neither need be worked out.
     */
    static Optional<NestedFits> ifClearlyRegular(VarRegression regression, LaggedMoments moments, int maxOrder) {
        int m = moments.data().channels();
        if (regression.regressors().rank() < maxOrder * m) {
            return Optional.empty();
        }
        double trace = MARGIN * probedTrace(regression, moments.power())
                + moments.cancellation(
                        Whitener.of(regression.coefficients(maxOrder), m),
                        new SimpleMatrix(regression.residualProducts(maxOrder)));
        return trace < LaggedMoments.MOST_CANCELLATION
                        && trace * (maxOrder + 1) * m * NoiseFloor.LOWEST_RECIPROCAL_CONDITION < 1
                ? Optional.of(new NestedFits(regression, moments, maxOrder))
                : Optional.empty();
    }

    /** Estimates the regressors' part of that trace, as the mean of |L⁻¹ D^½ z|² over random z of unit variance. */
    private static double probedTrace(VarRegression regression, double[] power) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] probes = new double[regression.regressors().size()][PROBES];
        for (int k = 0; k < probes.length; k++) {
            double reach = Math.sqrt(3 * power[k % power.length]);
            for (int j = 0; j < PROBES; j++) {
                probes[k][j] = reach * (2 * random.nextDouble() - 1);
            }
        }
        double squares = 0;
        for (double[] row : regression.regressors().solveLower(probes)) {
            squares += Dense.dot(row, row);
        }
        return squares / PROBES;
    }

    Fit at(int order) {
        double[][] uu = regression.residualProducts(order);
        double[] squares = new double[uu.length];
        Arrays.setAll(squares, i -> uu[i][i]);
        // The residuals are orthogonal to the prediction, so Σ x u is Σ u².
        double correlation = moments.correlation(squares, squares, residualSums[order], maxOrder);
        double[][] covariance =
                new SimpleMatrix(uu).divide((double) regression.rows()).toArray2();
        return new NestedFit(regression, moments.data(), maxOrder, order, covariance, correlation);
    }
}
