package org.neurolag.kernels.lags;

import org.neurolag.kernels.dense.Dense;

/**
 * The power of a window under Hann's taper, at a few bins of its Fourier transform. The window is cut into rows. One
 * matrix product transforms them all, and each is then turned by the phase of its start. For some dozens of bins that is
 * faster than a whole transform. It keeps its working space, so it is for one thread.
 */
public final class ChosenBins {
    private static final int ROW = 64;

    private final double[] hann;

    /** For each bin the cosine and the sine, side by side: along a row, and at the rows' starts. */
    private final Dense along, starts;

    private final Dense tapered, parts;

    /** The window must be a power of two, and at least four. */
    public ChosenBins(int window, int[] bins) {
        double[] cos = new double[window];
        hann = new double[window];
        for (int n = 0; n <= window / 2; n++) {
            int mirror = (window - n) % window;
            cos[n] = cos[mirror] = Math.cos(2 * Math.PI * n / window);
            hann[n] = hann[mirror] = 0.5 - 0.5 * cos[n];
        }
        int row = Math.min(ROW, window);
        along = waves(cos, bins, row, 1);
        starts = waves(cos, bins, window / row, row);
        tapered = Dense.packed(window / row, row);
        parts = Dense.zeros(window / row, 2 * bins.length);
    }

    private static Dense waves(double[] cos, int[] bins, int count, int step) {
        Dense waves = Dense.zeros(count, 2 * bins.length);
        int turn = cos.length - 1;
        for (int n = 0; n < count; n++) {
            for (int k = 0, at = waves.index(n, 0); k < bins.length; k++, at += 2) {
                int angle = n * step * bins[k];
                waves.data()[at] = cos[angle & turn];
                waves.data()[at + 1] = cos[(angle - cos.length / 4) & turn];
            }
        }
        return waves;
    }

    /** Adds |X(k)|² of the window that begins at an index to a sum for each bin. */
    public void addPower(double[] x, int from, double[] sums) {
        double[] y = tapered.data();
        System.arraycopy(x, from, y, 0, hann.length);
        for (int n = 0; n < hann.length; n++) {
            y[n] *= hann[n];
        }
        parts.setProduct(tapered, along);
        for (int k = 0; k < sums.length; k++) {
            sums[k] += power(k);
        }
    }

    private double power(int bin) {
        double[] part = parts.data(), start = starts.data();
        double re = 0, im = 0;
        for (int row = 0, at = 2 * bin; row < parts.rows(); row++, at += parts.rowStep()) {
            re += part[at] * start[at] - part[at + 1] * start[at + 1];
            im += part[at] * start[at + 1] + part[at + 1] * start[at];
        }
        return re * re + im * im;
    }
}
