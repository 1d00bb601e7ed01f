package org.neurolag.numerics;

import org.neurolag.kernels.dense.Dense;

/**
 * Fast products of matrices with a long side, such as samples or lags, each an array of rows. Results are new arrays;
 * arguments are left untouched. Other algebra reads better on EJML's {@code SimpleMatrix}.
 */
public final class Matrices {
    /** The columns transposed at a time, so that long rows of samples need no second copy. */
    private static final int BLOCK = 256;
    /** The rows of a Gram matrix computed at a time, each up to the diagonal. */
    private static final int BAND = 24;

    private Matrices() {}

    /** Returns A B. */
    public static double[][] product(double[][] a, double[][] b) {
        return Dense.of(a).times(Dense.of(b)).toArrays();
    }

    /** Returns A Bᵀ: the sum of products of each row of A with each row of B. */
    public static double[][] productTransposed(double[][] a, double[][] b) {
        int length = a[0].length;
        if (b[0].length != length) {
            throw new IllegalArgumentException("rows of " + length + " and " + b[0].length + " numbers");
        }
        Dense sum = Dense.zeros(a.length, b.length);
        Dense left = Dense.zeros(Math.min(BLOCK, length), a.length);
        Dense right = Dense.zeros(left.rows(), b.length);
        for (int from = 0; from < length; from += BLOCK) {
            int count = Math.min(BLOCK, length - from);
            sum.addProduct(
                    1,
                    left.block(0, 0, count, a.length).fillTransposed(a, from).transposed(),
                    right.block(0, 0, count, b.length).fillTransposed(b, from));
        }
        return sum.toArrays();
    }

    /** Returns X Xᵀ, exactly symmetric: the sum of products of every two rows. */
    public static double[][] gram(double[][] x) {
        int size = x.length;
        int length = x[0].length;
        Dense sum = Dense.zeros(size, size);
        Dense buffer = Dense.zeros(Math.min(BLOCK, length), size);
        for (int from = 0; from < length; from += BLOCK) {
            int count = Math.min(BLOCK, length - from);
            Dense block = buffer.block(0, 0, count, size).fillTransposed(x, from);
            for (int i = 0; i < size; i += BAND) {
                int height = Math.min(BAND, size - i);
                sum.block(i, 0, height, i + height)
                        .addProduct(
                                1, block.block(0, i, count, height).transposed(), block.block(0, 0, count, i + height));
            }
        }
        double[][] gram = sum.toArrays();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }

    /**
     * Returns A + factor × B.
     *
     * @deprecated Use EJML's {@code SimpleMatrix.plus}.
     */
    @Deprecated(since = "1.1")
    public static double[][] sum(double[][] a, double factor, double[][] b) {
        double[][] sum = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i].clone();
            double[] other = b[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += factor * other[j];
            }
            sum[i] = row;
        }
        return sum;
    }

    /**
     * Returns factor × A.
     *
     * @deprecated Use EJML's {@code SimpleMatrix.scale}.
     */
    @Deprecated(since = "1.1")
    public static double[][] scaled(double factor, double[][] a) {
        return sum(new double[a.length][a[0].length], factor, a);
    }

    /**
     * Returns Aᵀ.
     *
     * @deprecated Use EJML's {@code SimpleMatrix.transpose}.
     */
    @Deprecated(since = "1.1")
    @SuppressWarnings("InlineMeSuggester") // The kernels are not for callers.
    public static double[][] transpose(double[][] a) {
        return Dense.of(a).transposed().toArrays();
    }

    /**
     * Returns I.
     *
     * @deprecated Use EJML's {@code SimpleMatrix.identity}.
     */
    @Deprecated(since = "1.1")
    public static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }
}
