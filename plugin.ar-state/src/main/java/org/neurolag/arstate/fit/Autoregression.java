package org.neurolag.arstate.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.dense.UpperFactor;

/**
 * The least-squares regression of one channel on some of its lags, without an intercept. It is held as the triangle R
 * of the columns (lags, then the sample itself), from which the coefficients and the error at every lower order follow.
 */
public final class Autoregression {
    /** Beyond this loss of precision, plain normal equations would leave fewer than about seven digits. */
    private static final double WORST_CONDITION = 1e9;

    /** A lag with less than this share of its variance to itself holds only the rounding error of the sums. */
    private static final double ROUNDING = 1e-14;

    private final int order;
    private final int[] lags;

    /** R, of which only the upper triangle counts. A lag that the earlier ones explain has a row of zeros. */
    private final Dense r;

    private final double[] coefficients;

    private Autoregression(int order, int[] lags, Dense r) {
        this.order = order;
        this.lags = lags;
        this.r = r;
        double[] solution = new double[lags.length];
        coefficients = new double[order];
        for (int k = lags.length - 1; k >= 0; k--) {
            solution[k] = r.get(k, k) == 0 ? 0 : rest(k, solution) / r.get(k, k);
            coefficients[lags[k] - 1] = solution[k];
        }
    }

    /** Returns what the later lags leave of the right-hand side in row k. */
    private double rest(int k, double[] solution) {
        double[] row = r.data();
        int at = r.index(k, 0);
        double rest = row[at + solution.length];
        for (int j = k + 1; j < solution.length; j++) {
            rest -= row[at + j] * solution[j];
        }
        return rest;
    }

    /** Whether so many samples give more equations than unknowns. */
    public static boolean fits(long samples, int order) {
        return samples > 2L * order;
    }

    public static int[] allLags(int order) {
        return IntStream.rangeClosed(1, order).toArray();
    }

    /** Regresses on the rows n = order…N-1, in twice the precision if the signal is too smooth for less. */
    public static Autoregression of(double[] x, int order, int[] lags) {
        Dense gram = LagSums.of(x, order).upperGram();
        Autoregression plain = of(gram, lags);
        return plain.losesDigits(gram.get(0, 0))
                ? new Autoregression(order, lags, Dense.of(ExtendedFactor.upper(x, order, columns(lags))))
                : plain;
    }

    /** Regresses from the sums Σ x(n-i) x(n-j) alone. */
    public static Autoregression of(double[][] gram, int[] lags) {
        return of(Dense.of(gram), lags);
    }

    private static Autoregression of(Dense gram, int[] lags) {
        int[] columns = columns(lags);
        Dense chosen = Dense.zeros(columns.length, columns.length);
        for (int i = 0; i < columns.length; i++) {
            pick(gram, columns, i, chosen);
        }
        new UpperFactor(chosen, ROUNDING).factor(0, columns.length);
        return new Autoregression(gram.rows() - 1, lags, chosen);
    }

    private static int[] columns(int[] lags) {
        return Arrays.copyOf(lags, lags.length + 1);
    }

    /** Fills row i of the chosen columns' upper triangle, from that of all. */
    private static void pick(Dense gram, int[] columns, int i, Dense chosen) {
        double[] from = gram.data(), to = chosen.data();
        int own = columns[i], row = gram.index(own, 0);
        for (int j = i, at = chosen.index(i, i); j < columns.length; j++, at++) {
            to[at] = columns[j] >= own ? from[row + columns[j]] : gram.get(columns[j], own);
        }
    }

    /** The residual sum is what is left when terms of the size total × (Σ|a|)² cancel. */
    private boolean losesDigits(double total) {
        double size = 1 + DoubleStream.of(coefficients).map(Math::abs).sum();
        return redundantLags() > 0 || !(total * size * size < WORST_CONDITION * residualSum());
    }

    /** Counts the lags that the earlier ones explain entirely. Their coefficients are zero. */
    int redundantLags() {
        return (int)
                IntStream.range(0, lags.length).filter(k -> r.get(k, k) == 0).count();
    }

    /** Returns a coefficient for each lag from 1 to the order; zero for those that were not regressed on. */
    public double[] coefficients() {
        return coefficients.clone();
    }

    public double residualSum() {
        double last = r.get(lags.length, lags.length);
        return last * last;
    }

    /** Returns the residual sum of the first 1, 2, … lags, all on the same rows. */
    double[] residualSumsOnSameRows() {
        double[] sums = new double[lags.length];
        double sum = residualSum();
        for (int k = lags.length - 1; k >= 0; k--) {
            sums[k] = sum;
            sum += r.get(k, lags.length) * r.get(k, lags.length);
        }
        return sums;
    }

    /**
     * Returns the residual sum at each order q from 1, on its own rows n = q…N-1, for a regression of x on all lags.
     * Each step down drops the last lag and rotates one more row into the triangle, so nothing is factored again.
     */
    double[] residualSumsOnOwnRows(double[] x) {
        double[][] rows = r.toArrays();
        double[] sums = new double[order];
        sums[order - 1] = residualSum();
        for (int q = order - 1; q >= 1; q--) {
            double[] row = Arrays.copyOf(Vectors.reversed(Arrays.copyOf(x, q)), order + 1);
            row[order] = x[q];
            for (int k = 0; k < q; k++) {
                rotate(rows[k], row, k, q);
            }
            sums[q - 1] = sums[q] + rows[q][order] * rows[q][order] + row[order] * row[order];
        }
        return sums;
    }

    /** Givens' rotation clears {@code row[k]}. It acts on the lags before {@code end}, and on the sample itself. */
    private void rotate(double[] pivot, double[] row, int k, int end) {
        double length = Math.sqrt(pivot[k] * pivot[k] + row[k] * row[k]);
        if (length <= ROUNDING * Math.abs(r.get(0, 0))) {
            return;
        }
        double cos = pivot[k] / length;
        double sin = row[k] / length;
        for (int j = k; j < end; j++) {
            double above = pivot[j];
            pivot[j] = cos * above + sin * row[j];
            row[j] = cos * row[j] - sin * above;
        }
        double above = pivot[order];
        pivot[order] = cos * above + sin * row[order];
        row[order] = cos * row[order] - sin * above;
    }
}
