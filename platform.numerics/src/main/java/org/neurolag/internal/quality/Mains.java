package org.neurolag.internal.quality;

import java.util.ArrayList;
import java.util.List;
import org.neurolag.api.Fields;
import org.neurolag.api.Segment;
import org.neurolag.kernels.lags.ChosenBins;

/** Looks for the lines of the mains in a few windows of a segment. */
final class Mains {
    /** A harmonic of the mains, and the frequency to which the sampling folds it. Both are in Hz. */
    record Line(double frequency, double seen) {
        boolean isHarmonic() {
            return frequency > 60;
        }
    }

    /** The power at a line and on the higher of its two sides, each summed over some windows. */
    record Peak(Line line, double power, double beside, double windows) {
        Peak plus(Peak other) {
            return new Peak(line, power + other.power, beside + other.beside, windows + other.windows);
        }

        double height() {
            return power / beside;
        }

        /** The fewer the windows, the higher chance alone reaches. Harmonics lie where the EEG is weak, and so must stand higher. */
        boolean standsOut() {
            return height() > (6 + 24 / windows) * (line.isHarmonic() ? 4 : 1);
        }
    }

    private static final int[] FREQUENCIES = {50, 60, 100, 120, 150, 180};

    /** Below these frequencies the alias of a fundamental, and of a harmonic, is more likely a rhythm of the brain. */
    private static final double LOWEST = 13;

    private static final double LOWEST_HARMONIC = 35;
    private static final int WINDOWS = 4;

    /** The bins that are measured, from a line's own. Its two sides begin past the main lobe of Hann's window. */
    private static final int[] OFFSETS = {0, -3, -4, -5, 3, 4, 5};

    private static final int SIDE = 3;
    private static final int SHORTEST = 16;

    private final int window;
    private final List<Line> lines = new ArrayList<>();

    /** Those of each line in turn. */
    private final int[] bins;

    private final ChosenBins spectrum;

    Mains(Segment segment, List<double[][]> epochs) {
        double rate = segment.rate();
        int longest = epochs.stream().mapToInt(x -> x[0].length).max().orElseThrow();
        window = Integer.highestOneBit((int) Math.min(longest, 2 * rate - 1));
        for (int frequency : FREQUENCIES) {
            double seen = Math.abs(frequency - rate * Math.rint(frequency / rate));
            Line line = new Line(frequency, seen);
            if (window >= Math.max(SHORTEST, rate / 4)
                    && seen >= (line.isHarmonic() ? LOWEST_HARMONIC : LOWEST)
                    && passes(segment, seen, seen)
                    && lines.stream().noneMatch(other -> other.seen == seen)) {
                lines.add(line);
            }
        }
        bins = new int[lines.size() * OFFSETS.length];
        for (int k = 0; k < bins.length; k++) {
            bins[k] =
                    (int) Math.round(lines.get(k / OFFSETS.length).seen * window / rate) + OFFSETS[k % OFFSETS.length];
        }
        spectrum = new ChosenBins(lines.isEmpty() ? SHORTEST : window, bins);
    }

    /** Whether the filters so far have let all of a range of frequencies through. */
    static boolean passes(Segment segment, double low, double high) {
        return segment.filters().stream().allMatch(filter -> filter.low() <= low && high <= filter.high());
    }

    /** Sums the periodograms of a few windows, spread evenly over all that the epochs hold. */
    List<Peak> in(List<double[]> epochs) {
        if (lines.isEmpty()) {
            return List.of();
        }
        long all = 0;
        for (double[] x : epochs) {
            all += x.length / window;
        }
        long stride = Math.max(1, all / WINDOWS);
        long next = stride / 2;
        double[] squares = new double[bins.length];
        int windows = 0;
        for (double[] x : epochs) {
            for (; next < x.length / window; next += stride, windows++) {
                spectrum.addPower(x, (int) next * window, squares);
            }
            next -= x.length / window;
        }
        List<Peak> peaks = new ArrayList<>();
        for (Line line : lines) {
            int at = peaks.size() * OFFSETS.length;
            double beside = Math.max(power(squares, at + 1, SIDE), power(squares, at + 1 + SIDE, SIDE));
            peaks.add(new Peak(line, power(squares, at, 1), beside, windows));
        }
        return peaks;
    }

    /** Returns the mean power of some bins. Those outside the spectrum have none, and nor has the level. */
    private double power(double[] squares, int first, int count) {
        double sum = 0;
        for (int k = first; k < first + count; k++) {
            sum += bins[k] > 0 && bins[k] <= window / 2 ? squares[k] : 0;
        }
        return sum / count / window;
    }

    /** Packs the peaks of all channels of a segment, by channel and line. */
    static Fields fields(List<List<Peak>> peaks) {
        List<Peak> any = peaks.get(0);
        double[][] power = new double[peaks.size()][any.size()];
        double[][] beside = new double[peaks.size()][any.size()];
        double[] frequencies = new double[any.size()];
        double[] seen = new double[any.size()];
        for (int k = 0; k < any.size(); k++) {
            frequencies[k] = any.get(k).line.frequency;
            seen[k] = any.get(k).line.seen;
            for (int c = 0; c < peaks.size(); c++) {
                power[c][k] = peaks.get(c).get(k).power;
                beside[c][k] = peaks.get(c).get(k).beside;
            }
        }
        return Fields.NONE
                .with("frequency", frequencies)
                .with("seen", seen)
                .with("windows", any.isEmpty() ? 0 : any.get(0).windows)
                .with("power", power)
                .with("beside", beside);
    }

    static List<Peak> peaks(Fields fields, int channel) {
        double[] seen = fields.numbers("seen");
        List<Peak> peaks = new ArrayList<>();
        for (int k = 0; k < seen.length; k++) {
            peaks.add(new Peak(
                    new Line(fields.numbers("frequency")[k], seen[k]),
                    fields.matrix("power")[channel][k],
                    fields.matrix("beside")[channel][k],
                    fields.number("windows")));
        }
        return peaks;
    }
}
