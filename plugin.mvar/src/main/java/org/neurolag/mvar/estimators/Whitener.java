package org.neurolag.mvar.estimators;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.Epochs;
import org.neurolag.api.VarModel;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.lags.FiniteFilter;
import org.neurolag.numerics.Matrices;

/**
 * A model as the filter that turns samples into residuals: u(n) = F z(n), where z(n) stacks x(n), …, x(n-p) and F is
 * [I, -A(1), …, -A(p)]. The arrays are shared, and must not be changed.
 */
public record Whitener(double[][] taps) {
    public static Whitener of(double[][][] coefficients, int channels) {
        double[][] taps = new double[channels][(coefficients.length + 1) * channels];
        for (int i = 0; i < channels; i++) {
            taps[i][i] = 1;
            for (int lag = 1; lag <= coefficients.length; lag++) {
                for (int j = 0; j < channels; j++) {
                    taps[i][lag * channels + j] = -coefficients[lag - 1][i][j];
                }
            }
        }
        return new Whitener(taps);
    }

    public static Whitener of(VarModel model) {
        double[][][] coefficients = new double[model.order()][][];
        Arrays.setAll(coefficients, k -> model.coefficients(k + 1));
        return of(coefficients, model.channels());
    }

    public int channels() {
        return taps.length;
    }

    public int order() {
        return taps[0].length / channels() - 1;
    }

    public VarModel model(double[][] noise) {
        int m = channels();
        double[][][] coefficients = new double[order()][m][m];
        for (int i = 0; i < m; i++) {
            for (int lag = 1; lag <= coefficients.length; lag++) {
                for (int j = 0; j < m; j++) {
                    coefficients[lag - 1][i][j] = -taps[i][lag * m + j];
                }
            }
        }
        return new VarModel(coefficients, noise);
    }

    /** Returns u(n) from a first row to the end of each epoch that reaches it. */
    public Epochs residuals(Epochs data, int firstRow) {
        return new Epochs(data.list().stream()
                .filter(x -> x[0].length > firstRow)
                .map(x -> FiniteFilter.apply(taps, x, firstRow, x[0].length))
                .toList());
    }

    /** Returns Σ u(n) u(n)ᵀ over a range of one epoch, beyond whose ends x is zero. */
    SimpleMatrix residualProducts(double[][] x, int from, int to) {
        return new SimpleMatrix(Matrices.gram(FiniteFilter.apply(taps, x, from, to)));
    }

    /** Returns the same filter as one of the next order. */
    Whitener extended() {
        return widened(0);
    }

    /** Returns the filter that gives u(n-1), as one of the next order. */
    Whitener delayed() {
        return widened(channels());
    }

    private Whitener widened(int shift) {
        double[][] wider = new double[channels()][taps[0].length + channels()];
        for (int i = 0; i < taps.length; i++) {
            System.arraycopy(taps[i], 0, wider[i], shift, taps[i].length);
        }
        return new Whitener(wider);
    }

    /** Returns F - K G, for another filter G of this order. */
    Whitener minus(SimpleMatrix gain, Whitener other) {
        return new Whitener(Dense.of(taps)
                .addProduct(-1, Dense.of(gain.toArray2()), Dense.of(other.taps))
                .toArrays());
    }

    /** Returns Σ y(n) u(n)ᵀ, given Σ y(n) z(n)ᵀ. */
    SimpleMatrix filtered(double[][] products) {
        return new SimpleMatrix(Matrices.productTransposed(products, taps));
    }

    /** Returns F D Fᵀ: what independent white noises with these variances leave in the residuals. */
    SimpleMatrix passed(double[] variances) {
        Dense filter = Dense.of(taps);
        Dense scaled = filter.transposed().copy();
        double[] byRow = new double[scaled.rows()];
        Arrays.setAll(byRow, k -> variances[k % variances.length]);
        scaled.setScaled(byRow, 0, scaled);
        return new SimpleMatrix(filter.times(scaled).toArrays());
    }
}
