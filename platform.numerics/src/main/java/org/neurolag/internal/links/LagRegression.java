package org.neurolag.internal.links;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.VarModel;
import org.neurolag.numerics.Cholesky;
import org.neurolag.numerics.Matrices;

/** The least-squares regression of all channels on their p predecessors, or on their p successors, on any rows. */
public final class LagRegression {
    /** A regressor with less than this share of its variance to itself holds only rounding error. */
    private static final double ROUNDING = 1e-14;

    private final int channels;
    private final int order;
    private final long rows;
    private final Cholesky regressors;
    /** Row (k - 1) M + j holds the weights of channel j, k samples away, for each target. */
    private final SimpleMatrix weights;

    private final SimpleMatrix residualProducts;

    /**
     * Regresses x(n) on x(n-1), …, x(n-p), unless these are dependent or leave no residual.
     *
     * @param gram Σ z(n) z(n)ᵀ over the rows, where z(n) stacks x(n), …, x(n-p)
     */
    public static Optional<LagRegression> forward(double[][] gram, int channels, long rows) {
        return new LagRegression(gram, k -> k, channels, rows).ifRegular();
    }

    /** Regresses x(n-p) on x(n-p+1), …, x(n), which is the forward regression of the signal played backwards. */
    static Optional<LagRegression> backward(double[][] gram, int channels, long rows) {
        int order = gram.length / channels - 1;
        return new LagRegression(gram, k -> (order - k / channels) * channels + k % channels, channels, rows)
                .ifRegular();
    }

    private LagRegression(double[][] gram, IntUnaryOperator position, int channels, long rows) {
        this.channels = channels;
        this.order = gram.length / channels - 1;
        this.rows = rows;
        int[] y = IntStream.range(0, channels).map(position).toArray();
        int[] x = IntStream.range(channels, gram.length).map(position).toArray();
        regressors = Cholesky.of(part(gram, x, x), ROUNDING);
        double[][] explained = regressors.solveLower(part(gram, x, y));
        weights = new SimpleMatrix(regressors.solveUpper(explained));
        residualProducts = new SimpleMatrix(part(gram, y, y)).minus(squared(new SimpleMatrix(explained).transpose()));
    }

    private Optional<LagRegression> ifRegular() {
        boolean regular = freedom() > 0
                && regressors.rank() == regressors.size()
                && IntStream.range(0, channels).allMatch(i -> residualProducts.get(i, i) > 0);
        return regular ? Optional.of(this) : Optional.empty();
    }

    private static double[][] part(double[][] matrix, int[] rows, int[] columns) {
        double[][] part = new double[rows.length][columns.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                part[i][j] = matrix[rows[i]][columns[j]];
            }
        }
        return part;
    }

    /** Returns the residuals' degrees of freedom. */
    public long freedom() {
        return rows - (long) channels * order;
    }

    public VarModel model() {
        double[][][] coefficients = new double[order][][];
        Arrays.setAll(
                coefficients,
                k -> weights.rows(k * channels, (k + 1) * channels).transpose().toArray2());
        return new VarModel(coefficients, residualProducts.divide((double) rows).toArray2());
    }

    /**
     * Returns the share by which each target's residual sum of squares grows without each source, indexed
     * {@code [target][source]}. Leaving out weights b adds bᵀ V⁻¹ b, where V is their block of the inverse Gram matrix:
     * so no second regression is fitted, and no sums are subtracted.
     */
    public double[][] growth() {
        double[][] identity = SimpleMatrix.identity(regressors.size()).toArray2();
        SimpleMatrix inverseRoot = new SimpleMatrix(regressors.solveLower(identity)).transpose();
        double[][] growth = new double[channels][channels];
        for (int source = 0; source < channels; source++) {
            Cholesky v = Cholesky.of(squared(lagsOf(source, inverseRoot)).toArray2(), 0);
            for (double[] lost : v.solveLower(lagsOf(source, weights).toArray2())) {
                for (int target = 0; target < channels; target++) {
                    growth[target][source] += lost[target] * lost[target] / residualProducts.get(target, target);
                }
            }
        }
        return growth;
    }

    private SimpleMatrix lagsOf(int source, SimpleMatrix byRegressor) {
        SimpleMatrix lags = new SimpleMatrix(order, byRegressor.getNumCols());
        for (int k = 0; k < order; k++) {
            lags.setRow(k, byRegressor.getRow(k * channels + source));
        }
        return lags;
    }

    /** Returns X Xᵀ. Its long side makes it a job for the kernels. */
    private static SimpleMatrix squared(SimpleMatrix x) {
        return new SimpleMatrix(Matrices.gram(x.toArray2()));
    }
}
