package org.neurolag.kernels.dense;

import static org.neurolag.kernels.dense.Dense.GRAIN;
import static org.neurolag.kernels.dense.Dense.STRIP;

/**
 * Cholesky's factor U of A = UᵀU, in place of A's upper triangle and without pivoting. Its leading columns can stay
 * while a border of further ones is replaced again and again. A variable that the earlier ones explain gets a row of
 * zeros, here and in every solution.
 */
public final class UpperFactor {
    /** Beyond this size the rows above no longer stay in the cache, and each pass over them should serve a panel. */
    private static final int SMALL = 160;

    private static final int PANEL = 6 * STRIP;

    private final Dense u;
    private final double tolerance;
    private final double[] diagonal;
    private final double[] pivots;

    /** The blocks on the diagonal, as {@link DenseLoops#solve} takes them. */
    private final double[][] blocks;

    /** A variable is dependent when the earlier ones leave no more than the share {@code tolerance} of its diagonal. */
    public UpperFactor(Dense matrix, double tolerance) {
        this.u = matrix;
        this.tolerance = tolerance;
        diagonal = new double[u.rows()];
        pivots = new double[u.rows()];
        blocks = new double[(u.rows() + STRIP - 1) / STRIP][STRIP * STRIP];
    }

    /**
     * Factors some columns, given those before them, which must be a multiple of a grain.
     *
     * @return whether all of them are independent
     */
    public boolean factor(int from, int to) {
        for (int k = from; k < to; k++) {
            diagonal[k] = u.get(k, k);
        }
        int panel = to > SMALL ? PANEL : STRIP;
        for (int top = 0; top < to; top += panel) {
            int bottom = Math.min(to, top + panel);
            int left = Math.max(from, top / GRAIN * GRAIN);
            u.block(top, left, bottom - top, to - left)
                    .addProduct(-1, u.block(0, top, top, bottom - top).transposed(), u.block(0, left, top, to - left));
            for (int row = top; row < bottom; row += STRIP) {
                finish(top, row, from, to);
            }
        }
        boolean independent = true;
        for (int k = from; k < to; k++) {
            independent &= u.get(k, k) > 0;
        }
        return independent;
    }

    /** Finishes a strip from which the rows above {@code top} have been taken. */
    private void finish(int top, int row, int from, int to) {
        int height = Math.min(STRIP, to - row);
        int left = Math.max(from, row / GRAIN * GRAIN);
        Dense strip = u.block(row, left, height, to - left);
        if (row > top) {
            strip.addProduct(
                    -1, u.block(top, row, row - top, height).transposed(), u.block(top, left, row - top, to - left));
        }
        double[] l = blocks[row / STRIP];
        for (int i = 0; i < height && row >= from; i++) {
            factorRow(l, row, i);
        }
        DenseLoops.FASTEST.solve(l, strip);
        // The strip's own rounding could leave a small pivot of another size, or sign, than the one that was judged.
        for (int i = 0; i < height && row >= from; i++) {
            u.set(row + i, row + i, pivots[row + i] * l[i * STRIP + i]);
        }
    }

    private void factorRow(double[] l, int row, int i) {
        double pivot = u.get(row + i, row + i);
        for (int j = 0; j < i; j++) {
            double rest = u.get(row + j, row + i);
            for (int k = 0; k < j; k++) {
                rest -= l[i * STRIP + k] * l[j * STRIP + k];
            }
            rest *= l[j * STRIP + j];
            l[i * STRIP + j] = rest;
            pivot -= rest * rest;
        }
        pivots[row + i] = pivot > 0 ? pivot : 0;
        l[i * STRIP + i] = pivot > 0 && pivot > tolerance * diagonal[row + i] ? 1 / Math.sqrt(pivot) : 0;
    }

    /** Returns an element on or above the diagonal. */
    public double get(int row, int column) {
        return u.get(row, column);
    }

    /** Returns the share of a variable's diagonal that the earlier ones leave unexplained. */
    public double unexplained(int variable) {
        return pivots[variable] > 0 ? pivots[variable] / diagonal[variable] : 0;
    }

    /** Returns the sum of squares that the first few variables leave of a later one. */
    public double residual(int variable, int regressors) {
        double sum = 0;
        for (int row = variable; row >= regressors; row--) {
            sum += u.get(row, variable) * u.get(row, variable);
        }
        return sum;
    }

    /** Overwrites B with U⁻ᵀ B, for as many variables as it has rows. It must come from {@link Dense#zeros}. */
    public Dense forward(Dense b) {
        int width = Dense.padded(b.columns(), GRAIN);
        for (int row = 0; row < b.rows(); row += STRIP) {
            int height = Math.min(STRIP, b.rows() - row);
            Dense strip = b.block(row, 0, height, width)
                    .addProduct(-1, u.block(0, row, row, height).transposed(), b.block(0, 0, row, width));
            DenseLoops.FASTEST.solve(blocks[row / STRIP], strip);
        }
        return b;
    }

    /** Overwrites B with U⁻¹ B in the same way, once all columns are final. */
    public Dense backward(Dense b) {
        int width = Dense.padded(b.columns(), GRAIN);
        double[] reversed = new double[STRIP * STRIP];
        for (int row = Dense.padded(b.rows(), STRIP) - STRIP; row >= 0; row -= STRIP) {
            int height = Math.min(STRIP, b.rows() - row);
            int end = row + height;
            b.block(row, 0, height, width)
                    .addProduct(-1, u.block(row, end, height, b.rows() - end), b.block(end, 0, b.rows() - end, width));
            // Read from its last row up, an upper triangle is a lower one.
            for (int i = 0; i < height; i++) {
                for (int j = 0; j <= i; j++) {
                    reversed[i * STRIP + j] = blocks[row / STRIP][(height - 1 - j) * STRIP + height - 1 - i];
                }
            }
            DenseLoops.FASTEST.solve(reversed, b.block(end - 1, 0, 1, width).reshaped(height, width, -b.rowStep()));
        }
        return b;
    }
}
