package org.neurolag.kernels.dense;

import static org.neurolag.kernels.dense.Dense.STRIP;

/** A symmetric matrix, of which only the lower triangle is kept up to date, with whole blocks on the diagonal. */
public record Symmetric(Dense lower) {
    /** Adds factor × AᵀA, in half the time of a product. */
    public void addSquare(double factor, Dense a) {
        for (int top = 0; top < lower.rows(); top += STRIP) {
            int end = Math.min(lower.rows(), top + STRIP);
            lower.block(top, 0, end - top, end)
                    .addProduct(
                            factor, a.block(0, top, a.rows(), end - top).transposed(), a.block(0, 0, a.rows(), end));
        }
    }

    /** Sets a matrix to this one times B. */
    public void multiply(Dense b, Dense into) {
        for (int top = 0; top < lower.rows(); top += STRIP) {
            int end = Math.min(lower.rows(), top + STRIP), rest = lower.rows() - end;
            into.block(top, 0, end - top, b.columns())
                    .setProduct(lower.block(top, 0, end - top, end), b.block(0, 0, end, b.columns()))
                    .addProduct(
                            1, lower.block(end, top, rest, end - top).transposed(), b.block(end, 0, rest, b.columns()));
        }
    }
}
