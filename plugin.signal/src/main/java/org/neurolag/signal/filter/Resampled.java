package org.neurolag.signal.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Samples;
import org.neurolag.kernels.dense.Dense;

/**
 * A signal at another rate, by interpolation with a Kaiser-windowed sinc. The sinc cuts off at half the lower rate: it
 * is flat to 90% of that, and 80 dB down from 110%. Any ratio of rates will do.
 */
final class Resampled extends Blockwise {
    /** The kernel's reach to either side, in samples of the lower rate. */
    static final int REACH = 32;

    /** Kaiser's β for 80 dB, with a little to spare. */
    private static final double BETA = 8.2;

    /** Entries of the kernel's table per sample. Interpolating between them errs by under a millionth. */
    private static final int FINE = 1024;

    private static final double[] KERNEL = IntStream.rangeClosed(0, (REACH + 2) * FINE)
            .mapToDouble(i -> kernel((double) i / FINE))
            .toArray();

    /** About this many source samples of a channel are held at once, however far the rate falls. */
    private static final int CHUNK = 4096;

    /** This many outputs are one matrix product, which runs on the vector kernels. */
    private static final int TILE = 8;

    /** With more fractions than this, they are taken not to come back. */
    private static final int MOST_KERNELS = 1024;

    private final Samples source;
    private final double oldRate;
    private final double rate;
    private final boolean causal;

    Resampled(Samples source, int channels, double oldRate, double rate, boolean causal) {
        super(channels);
        this.source = source;
        this.oldRate = oldRate;
        this.rate = rate;
        this.causal = causal;
    }

    private static double kernel(double t) {
        if (t >= REACH) {
            return 0;
        }
        double sinc = t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
        return sinc * besselI0(BETA * Math.sqrt(1 - t * t / (REACH * REACH)));
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    @Override
    public long available(long limit) {
        // The cast saturates, so an unlimited question stays unlimited.
        long known = source.available((long) Math.ceil(limit * oldRate / rate + 1));
        return Math.min(limit, Math.round(known * rate / oldRate));
    }

    @Override
    public Samples pick(int... channels) {
        return 8 * channels.length > channels()
                ? super.pick(channels)
                : new Resampled(source.pick(channels), channels.length, oldRate, rate, causal);
    }

    @Override
    double[][] compute(long from, int count) {
        double[][] y = new double[channels()][count];
        int chunk = (int) Math.max(1, Math.min(count, CHUNK * rate / oldRate));
        // Simple ratios come back to the same few fractions.
        Map<Double, double[]> kernels = new HashMap<>();
        for (int n = 0; n < count; n += chunk) {
            if (kernels.size() > MOST_KERNELS) {
                kernels.clear();
            }
            interpolate(from, y, n, Math.min(count, n + chunk), kernels);
        }
        return y;
    }

    private void interpolate(long origin, double[][] y, int from, int to, Map<Double, double[]> kernels) {
        double squeeze = Math.min(1, rate / oldRate);
        int half = (int) Math.ceil(REACH / squeeze);
        // Output n draws on the source from floor(position) - lead on; a causal kernel ends at floor(position).
        int lead = causal ? 2 * half - 1 : half - 1;
        long first = (long) position(origin + from);
        double[][] x =
                Edges.read(source, first - lead, (int) ((long) position(origin + to - 1) - first) + 2 * half, !causal);
        double[] levels = Stream.of(x).mapToDouble(channel -> channel[0]).toArray();
        for (int c = 0; c < x.length; c++) {
            Filtered.shift(x[c], -levels[c]);
        }
        Dense samples = Dense.zeros(x[0].length, x.length).fillTransposed(x, 0);
        Dense sums = Dense.zeros(to - from, x.length);
        Dense room = Dense.packed((int) Math.ceil(TILE * oldRate / rate) + 2 * half + 1, TILE);
        double[] laid = {};
        for (int n = from; n < to; n += TILE) {
            int count = Math.min(TILE, to - n);
            long start = (long) position(origin + n);
            double[] offsets = offsets(origin + n, count, start);
            int span = (int) offsets[count - 1] + 2 * half;
            Dense weights = room.block(0, 0, span, count).transposed();
            // With the commonest ratios, all tiles have the same weights.
            if (!Arrays.equals(offsets, laid)) {
                Arrays.fill(room.data(), 0);
                for (int i = 0; i < count; i++) {
                    double[] kernel = kernels.computeIfAbsent(
                            offsets[i] - Math.floor(offsets[i]), fraction -> weights(half, fraction, squeeze));
                    lay(kernel, weights, i, (int) offsets[i]);
                }
                laid = offsets;
            }
            sums.block(n - from, 0, count, x.length)
                    .addProduct(1, weights, samples.block((int) (start - first), 0, span, x.length));
        }
        double[][] outputs = sums.transposed().toArrays();
        for (int c = 0; c < x.length; c++) {
            Filtered.shift(outputs[c], levels[c]);
            System.arraycopy(outputs[c], 0, y[c], from, to - from);
        }
    }

    /** Returns how far some outputs lie past a sample of the source. */
    private double[] offsets(long first, int count, long start) {
        double[] offsets = new double[count];
        for (int i = 0; i < count; i++) {
            offsets[i] = position(first + i) - start;
        }
        return offsets;
    }

    private static void lay(double[] kernel, Dense weights, int output, int from) {
        for (int k = 0, at = weights.index(output, from); k < kernel.length; k++, at += TILE) {
            weights.data()[at] = kernel[k];
        }
    }

    private double position(long index) {
        return index * oldRate / rate;
    }

    /** Samples the kernel for an output that lies a fraction past a sample, scaled to pass a constant unchanged. */
    private static double[] weights(int half, double fraction, double squeeze) {
        double[] weights = new double[2 * half];
        double centre = half - 1 + fraction;
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            double at = Math.abs(k - centre) * squeeze * FINE;
            int below = (int) at;
            weights[k] = KERNEL[below] + (at - below) * (KERNEL[below + 1] - KERNEL[below]);
            sum += weights[k];
        }
        double scale = 1 / sum;
        for (int k = 0; k < weights.length; k++) {
            weights[k] *= scale;
        }
        return weights;
    }
}
