package org.neurolag.numerics;

import java.util.Arrays;
import java.util.Objects;
import org.neurolag.kernels.dense.Dense;

/**
 * The least-squares regression of x(n) on its own past, without an intercept, for one channel or many. One Cholesky
 * factor gives every order up to the highest, all on the same rows.
 */
public final class VarRegression {
    /** A regressor with less than this share of its variance to itself holds only rounding error, and gets no weight. */
    private static final double ROUNDING = 1e-14;

    private final int channels;
    private final long rows;
    private final Dense total;
    private final Cholesky past;
    /** L⁻¹ Σ past(n) x(n)ᵀ: each row is what one more regressor explains. */
    private final Dense explained;

    private VarRegression(Dense gram, int channels, long rows) {
        int size = gram.rows() - channels;
        this.channels = channels;
        this.rows = rows;
        this.total = gram.block(0, 0, channels, channels);
        this.past = Cholesky.overwrite(gram.block(channels, channels, size, size), ROUNDING);
        this.explained = past.forward(
                gram.block(0, channels, channels, size).transposed().copy());
    }

    /** Regresses on the rows n = order…N-1 of each epoch. The products must reach that lag. */
    public static VarRegression of(LaggedProducts products, int order) {
        return of(products, order, 0);
    }

    /** Regresses as if each channel held white noise with the share {@code floor} of its variance. */
    public static VarRegression of(LaggedProducts products, int order, double floor) {
        Dense gram = products.upperGram(order, order);
        double[][] power = products.at(0);
        for (int k = 0; k < gram.rows(); k++) {
            gram.set(k, k, gram.get(k, k) + floor * power[k % power.length][k % power.length]);
        }
        return new VarRegression(
                gram, products.data().channels(), products.data().rows(order));
    }

    public long rows() {
        return rows;
    }

    /** Returns the factor of the regressors' products. Lag k of channel i has the index (k - 1) M + i. */
    public Cholesky regressors() {
        return past;
    }

    /** Returns the coefficients at an order up to the highest, indexed {@code [lag - 1][target][source]}. */
    public double[][][] coefficients(int order) {
        int size = order * channels;
        Dense solution = past.leading(size)
                .backward(explained.block(0, 0, size, channels).copy());
        double[][][] coefficients = new double[order][][];
        Arrays.setAll(
                coefficients,
                k -> solution.block(k * channels, 0, channels, channels)
                        .transposed()
                        .toArrays());
        return coefficients;
    }

    /** Returns U Uᵀ, the residuals' sums of products, at an order from zero up to the highest. */
    public double[][] residualProducts(int order) {
        Objects.checkFromToIndex(0, order * channels, explained.rows());
        Dense used = explained.block(0, 0, order * channels, channels);
        return total.copy().addProduct(-1, used.transposed(), used).toArrays();
    }
}
