package org.neurolag.kernels.lags;

import org.neurolag.kernels.dense.Dense;

/**
 * The sums Σ z(n) z(n)ᵀ, where z(n) stacks x(n), …, x(n-p), from their first block row. One step down the diagonal
 * shifts the rows by a sample: in each epoch one enters at the start, and one leaves at the end.
 */
public final class ShiftedGram {
    private ShiftedGram() {}

    /** Mirrors the upper triangle into the lower one, and returns the matrix. */
    public static Dense whole(Dense gram) {
        for (int top = 0, end = Dense.STRIP; end < gram.rows(); top = end, end += Dense.STRIP) {
            gram.block(top, end, Dense.STRIP, gram.rows() - end).transposed().copyInto(gram.block(end, top, 1, 1));
        }
        for (int i = 0; i < gram.rows(); i++) {
            for (int j = i - i % Dense.STRIP; j < i; j++) {
                gram.set(i, j, gram.get(j, i));
            }
        }
        return gram;
    }

    /**
     * Completes the upper triangle. Without any epochs it is block Toeplitz.
     *
     * @param first Σ x(n) z(n)ᵀ
     * @param entering for each epoch, the p samples before its first row, latest first
     * @param leaving for each epoch, its last p samples, latest first
     */
    public static Dense upper(Dense first, Dense entering, Dense leaving) {
        int m = first.rows();
        int size = first.columns() - m;
        int epochs = entering.rows();
        Dense edges = Dense.zeros(2 * epochs, size);
        leaving.copyInto(entering.copyInto(edges).block(epochs, 0, epochs, size));
        Dense signed = entering.copyInto(Dense.zeros(2 * epochs, size));
        signed.block(epochs, 0, epochs, size).add(-1, leaving);
        Dense gram = first.copyInto(Dense.zeros(m + size, m + size));
        for (int row = 0; row < size; row += Dense.STRIP) {
            int height = Math.min(Dense.STRIP, size - row), width = size - row;
            gram.block(m + row, m + row, height, width)
                    .addProduct(
                            1,
                            signed.block(0, row, 2 * epochs, height).transposed(),
                            edges.block(0, row, 2 * epochs, width))
                    .add(1, gram.block(row, row, height, width));
        }
        return gram;
    }
}
