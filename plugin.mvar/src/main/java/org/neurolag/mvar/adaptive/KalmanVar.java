package org.neurolag.mvar.adaptive;

import java.util.Arrays;
import java.util.Objects;
import org.neurolag.api.VarModel;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.dense.Symmetric;

/**
 * Tracks a VAR model that changes from sample to sample, by the Kalman filter of Milde et al. (2010). With h the earlier
 * samples and c the rate of update, each sample does
 *
 * <pre>e = x - Xᵀh;  R += c (e eᵀ - R);  K = P h / (hᵀP h + tr R);  X += K eᵀ;  P += c² I - K (P h)ᵀ</pre>
 *
 * <p>A run of samples changes P and X by matrix products, which gives the same numbers sooner. It is for one thread.
 */
final class KalmanVar {
    /** The samples of a run: one tile of a product. The work among them grows with its square. */
    private static final int RUN = 24;

    private static final double FIRST_P = 1e-4;
    private static final double FIRST_R = 0.01;

    private final double[][] x;
    private final int channels;
    private final int order;
    private final int size;
    private final double update;

    /** As in h, the oldest sample comes first: lag k of channel i has the index (order - k) M + i. */
    private final Symmetric p;

    /** Xᵀ and R. */
    private final Dense weights, noise;

    /** For each sample of the run, as it is at its turn: [P h | -e] / √(hᵀP h + tr R), and -e. */
    private final Dense lessons, errors;

    /** Working space. */
    private final Dense samples, past, columns, rows, system, solved, weighted;

    /** Working space too, since a model copies what it is given. */
    private final double[][][] coefficients;

    /** The powers of 1 - c. */
    private final double[] decay = new double[RUN + 1];

    /** P has taken in the whole run. X and R have come as far as {@code reached}. */
    private int runStart, runEnd, reached;

    /** Starts from X = 0 and a small P and R, which suit channels with a variance of one. */
    KalmanVar(double[][] x, int order, double update) {
        this.x = x;
        this.order = order;
        this.update = update;
        channels = x.length;
        size = channels * order;
        p = new Symmetric(Dense.zeros(size, size).addToDiagonal(FIRST_P));
        weights = Dense.zeros(channels, size);
        noise = Dense.zeros(channels, channels).addToDiagonal(FIRST_R);
        samples = Dense.packed(order + RUN, channels);
        past = Dense.packed(size, RUN);
        columns = Dense.packed(size + channels, RUN);
        rows = Dense.zeros(RUN, size + channels);
        lessons = Dense.zeros(RUN, size + channels);
        system = Dense.zeros(RUN, 2 * RUN + channels);
        errors = system.block(0, 2 * RUN, RUN, channels);
        solved = Dense.zeros(RUN, 2 * RUN + channels);
        weighted = Dense.zeros(RUN, channels);
        coefficients = new double[order][channels][channels];
        Arrays.setAll(decay, t -> Math.pow(1 - update, t));
        runEnd = reached = order;
    }

    /** Takes in the samples before an index. */
    void advanceTo(int end) {
        Objects.checkIndex(end, x[0].length + 1);
        while (reached < end) {
            if (reached == runEnd) {
                run();
            }
            learn(Math.min(end, runEnd) - reached);
        }
    }

    /** Works out the lessons of the next run, and takes them out of P. */
    private void run() {
        runStart = runEnd;
        runEnd = Math.min(runStart + RUN, x[0].length);
        predict();
        Dense triangle = eliminate();
        for (int top = 0; top < RUN; top += Dense.STRIP) {
            int end = top + Dense.STRIP;
            lessons.block(top, 0, Dense.STRIP, size + channels)
                    .setProduct(triangle.block(top, 0, Dense.STRIP, end), rows.block(0, 0, end, size + channels));
        }
        p.addSquare(-1, lessons.block(0, 0, RUN, size));
        p.lower().addToDiagonal(RUN * update * update);
    }

    /** Makes row t [P h | -e], as it would be had the run's earlier samples taught nothing. Rows beyond the signal teach nothing. */
    private void predict() {
        samples.fillTransposed(x, runStart - order);
        Dense h = samples.reshaped(RUN, size, channels);
        for (int k = 0; k < size; k++) {
            System.arraycopy(
                    x[k % channels], runStart - order + k / channels, past.data(), past.index(k, 0), runEnd - runStart);
        }
        p.multiply(past, columns.block(0, 0, size, RUN));
        columns.block(size, 0, channels, RUN).setProduct(weights, past);
        columns.transposed().copyInto(rows);
        for (int t = 1; t < RUN; t++) {
            rows.block(0, 0, RUN, size).addToRow(t, t * update * update, h, t);
        }
        rows.block(0, size, RUN, channels).add(-1, samples.block(order, 0, RUN, channels));
    }

    /**
     * Returns the lower triangle that takes what each sample taught out of the later rows. It is the inverse of
     * Cholesky's factor of Hᵀ P H + tr R, in which each tr R is known only once the errors so far are.
     */
    private Dense eliminate() {
        // Row t is [P h · each h of the run | I | -e].
        system.block(0, 0, RUN, RUN).setProduct(rows.block(0, 0, RUN, size), past);
        system.block(0, RUN, RUN, RUN).clear().addToDiagonal(1);
        rows.block(0, size, RUN, channels).copyInto(errors);
        solved.clear();
        double trace = trace();
        for (int t = 0; t < runEnd - runStart; t++) {
            int width = system.columns() - t;
            system.block(t, t, 1, width)
                    .addProduct(-1, solved.block(0, t, t, 1).transposed(), solved.block(0, t, t, width));
            trace += update * (squares(t) - trace);
            solved.addToRow(t, 1 / Math.sqrt(system.get(t, t) + trace), system, t);
        }
        return solved.block(0, RUN, RUN, RUN);
    }

    private double squares(int t) {
        double sum = 0;
        for (int j = 0, at = errors.index(t, 0); j < channels; j++) {
            sum += errors.data()[at + j] * errors.data()[at + j];
        }
        return sum;
    }

    /** Brings X and R forward by some samples of the run. */
    private void learn(int count) {
        int first = reached - runStart;
        weights.addProduct(
                -1, lessons.block(first, size, count, channels).transposed(), lessons.block(first, 0, count, size));
        Dense e = weighted.block(0, 0, count, channels).clear();
        for (int t = 0; t < count; t++) {
            e.addToRow(t, Math.sqrt(update * decay[count - 1 - t]), errors, first + t);
        }
        noise.add(decay[count] - 1, noise).addProduct(1, e.transposed(), e);
        reached += count;
    }

    /** Returns the model after the last sample, for channels that are these multiples of those taken in. */
    VarModel model(double[] scales) {
        double[][] covariance = noise.toArrays();
        double[] ratios = new double[channels];
        for (int target = 0; target < channels; target++) {
            for (int source = 0; source < channels; source++) {
                ratios[source] = scales[target] / scales[source];
                covariance[target][source] *= scales[target] * scales[source];
            }
            for (int lag = 1; lag <= order; lag++) {
                double[] row = coefficients[lag - 1][target];
                for (int source = 0, at = weights.index(target, (order - lag) * channels);
                        source < channels;
                        source++) {
                    row[source] = ratios[source] * weights.data()[at + source];
                }
            }
        }
        return new VarModel(coefficients, covariance);
    }

    /** Returns tr R, the recent squared error of prediction summed over the channels. */
    double trace() {
        return noise.trace();
    }
}
