package org.neurolag.kernels.lags;

import static org.neurolag.kernels.dense.Dense.STRIP;

import java.util.Arrays;
import org.neurolag.kernels.dense.Dense;

/** Filters of finite length, as matrix products. */
public final class FiniteFilter {
    /** The samples filtered at a time, whose lags stay in the cache. */
    private static final int BLOCK = 120;

    private FiniteFilter() {}

    /**
     * Returns y(n) = Σ F(k) x(n-k) for n from {@code from} up to {@code to}. Outside the samples, x is zero.
     *
     * @param taps F(0), F(1), … side by side: lag k of channel i is column k M + i
     */
    public static double[][] apply(double[][] taps, double[][] x, int from, int to) {
        Dense filter = Dense.of(taps);
        double[][] y = new double[taps.length][to - from];
        Dense lags = Dense.zeros(filter.columns(), Math.min(BLOCK, to - from));
        for (int start = from; start < to; start += BLOCK) {
            Dense z = lags.block(0, 0, lags.rows(), Math.min(BLOCK, to - start));
            for (int k = 0; k < z.rows(); k++) {
                fillRow(z, k, x[k % x.length], start - k / x.length);
            }
            Dense sums = filter.times(z);
            for (int i = 0; i < y.length; i++) {
                System.arraycopy(sums.data(), sums.index(i, 0), y[i], start - from, z.columns());
            }
        }
        return y;
    }

    private static void fillRow(Dense z, int row, double[] x, int from) {
        int first = Math.max(0, from);
        int count = Math.min(x.length, from + z.columns()) - first;
        if (count < z.columns()) {
            z.block(row, 0, 1, z.columns()).clear();
        }
        if (count > 0) {
            System.arraycopy(x, first, z.data(), z.index(row, first - from), count);
        }
    }

    /** Returns Σ pattern(t) signal(t + k) for each k at which the pattern lies wholly on the signal. */
    public static double[] slide(double[] signal, double[] pattern) {
        if (pattern.length == 0 || pattern.length > signal.length) {
            throw new IllegalArgumentException(
                    "a pattern of " + pattern.length + " samples on a signal of " + signal.length);
        }
        int count = signal.length - pattern.length + 1;
        int depth = pattern.length / STRIP;
        double[] roomy = Arrays.copyOf(signal, signal.length + Dense.GRAIN);
        // Dealt out into interleaved rows, the pattern fills a whole tile of the matrix product, not one row of it.
        Dense phases = new Dense(pattern, 0, STRIP, depth, 1, STRIP)
                .times(new Dense(roomy, 0, depth, count + STRIP - 1, STRIP, 1));
        Dense sums = Dense.row(new double[count]);
        for (int phase = 0; phase < STRIP; phase++) {
            sums.addToRow(0, 1, phases.block(0, phase, STRIP, count), phase);
        }
        Dense shifted = new Dense(signal, 0, pattern.length, count, 1, 1);
        for (int t = depth * STRIP; t < pattern.length; t++) {
            sums.addToRow(0, pattern[t], shifted, t);
        }
        return sums.data();
    }
}
