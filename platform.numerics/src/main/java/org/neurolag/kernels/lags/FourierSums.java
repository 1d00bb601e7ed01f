package org.neurolag.kernels.lags;

import org.neurolag.kernels.dense.Dense;

/**
 * Lagged products from cross-spectra, whose cost for each pair of channels does not grow with the lags.
 *
 * <p>The samples are cut into blocks as long as the highest lag, H. With X(b) the transform of block b padded to 2H,
 * that of the block followed by its predecessor is Y(b) = X(b) + (-1)^f X(b-1), and the products are the inverse
 * transform of Σ X(b) Y(b)ᴴ. Transforms so short are fastest as matrix products, which also need no further kernel.
 */
public final class FourierSums {
    private final int h;

    /** Rows 2f and 2f + 1 give the real and the imaginary part at frequency f = 0…H. */
    private final Dense transform;

    /** Row k gives lag k from those parts. */
    private final Dense inverse;

    public FourierSums(int maxLag) {
        h = maxLag;
        transform = Dense.zeros(h, 2 * h + 2).transposed();
        inverse = Dense.zeros(2 * h + 2, h + 1).transposed();
        double[] cos = new double[2 * h];
        double[] sin = new double[2 * h];
        for (int k = 0; k < 2 * h; k++) {
            // StrictMath gives the same bits before and after the JIT has seen it.
            cos[k] = StrictMath.cos(Math.PI * (k <= h ? k : k - 2 * h) / h);
            sin[k] = k == h ? 0 : StrictMath.sin(Math.PI * (k <= h ? k : k - 2 * h) / h);
        }
        for (int f = 0; f <= h; f++) {
            double weight = (f == 0 || f == h ? 0.5 : 1) / h;
            for (int t = 0; t <= h; t++) {
                int angle = f * t % (2 * h);
                inverse.set(t, 2 * f, weight * cos[angle]);
                inverse.set(t, 2 * f + 1, -weight * sin[angle]);
                if (t < h) {
                    transform.set(2 * f, t, cos[angle]);
                    transform.set(2 * f + 1, t, -sin[angle]);
                }
            }
        }
    }

    /** Whether this way takes clearly fewer operations than {@link DirectSums}, for epochs of some length. */
    public static boolean pays(int channels, int maxLag, long samples) {
        long width = Dense.padded(channels, Dense.GRAIN);
        return samples >= 32L * maxLag && 2L * maxLag + 4 * width + 60 < 0.7 * channels * (maxLag + 1);
    }

    /** Returns what {@link DirectSums#of} does, to rounding error, where {@code to} ends x or a whole block. */
    public Dense of(double[][] x, int from, int to) {
        int m = x.length;
        int most = Math.max(24, 912 / m);
        Dense samples = Dense.zeros(h, (most + 1) * m);
        Dense spectra = Dense.zeros(transform.rows(), samples.columns());
        Dense joined = Dense.zeros(2, most * m);
        int step = Dense.padded(m, Dense.GRAIN);
        Dense cross = Dense.zeros(transform.rows(), Dense.padded(m, Dense.STRIP) * step);
        for (int first = from; first < to; first += most * h) {
            int blocks = Math.min(most, (to - first + h - 1) / h);
            for (int b = 0; b <= blocks; b++) {
                samples.block(0, b * m, h, m).fillTransposed(x, first + (b - 1) * h);
            }
            int width = blocks * m;
            spectra.block(0, 0, spectra.rows(), m + width).setProduct(transform, samples.block(0, 0, h, m + width));
            for (int f = 0; f <= h; f++) {
                Dense own = spectra.block(2 * f, m, 2, width);
                Dense y = own.copyInto(joined.block(0, 0, 2, width))
                        .add(f % 2 == 0 ? 1 : -1, spectra.block(2 * f, 0, 2, width));
                Dense re = part(own, 0, blocks, m).transposed();
                Dense im = part(own, 1, blocks, m).transposed();
                matrix(cross, 2 * f, m)
                        .addProduct(1, re, part(y, 0, blocks, m))
                        .addProduct(1, im, part(y, 1, blocks, m));
                matrix(cross, 2 * f + 1, m)
                        .addProduct(1, im, part(y, 0, blocks, m))
                        .addProduct(-1, re, part(y, 1, blocks, m));
            }
        }
        return sideBySide(inverse.times(cross), m);
    }

    /** Views one part of a frequency's spectra with a row for each block. */
    private static Dense part(Dense spectra, int part, int blocks, int m) {
        return spectra.block(part, 0, 1, 1).reshaped(blocks, m, m);
    }

    /** Views one row as an M by M matrix. */
    private static Dense matrix(Dense rows, int row, int m) {
        return rows.block(row, 0, 1, 1).reshaped(m, m, Dense.padded(m, Dense.GRAIN));
    }

    private Dense sideBySide(Dense lags, int m) {
        Dense sums = Dense.zeros(m, (h + 1) * m);
        for (int lag = 0; lag <= h; lag++) {
            matrix(lags, lag, m).copyInto(sums.block(0, lag * m, m, m));
        }
        // Lag zero is symmetric but for rounding, and those who factor it may read either triangle.
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < i; j++) {
                sums.set(i, j, (sums.get(i, j) + sums.get(j, i)) / 2);
                sums.set(j, i, sums.get(i, j));
            }
        }
        return sums;
    }
}
