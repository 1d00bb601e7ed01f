package org.neurolag.mvar.order;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neurolag.api.Context;
import org.neurolag.api.Epochs;
import org.neurolag.api.InputException;
import org.neurolag.api.Segment;
import org.neurolag.api.Setting;
import org.neurolag.api.Types;
import org.neurolag.api.Workers;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.lags.DirectSums;
import org.neurolag.mvar.estimators.LaggedMoments;
import org.neurolag.numerics.Cholesky;
import org.neurolag.numerics.LaggedProducts;

/** Finds the channels that the earlier ones explain: duplicates, flat ones, bipolar loops, an average reference. */
public final class Dependence {
    /** What becomes of dependent channels. */
    public enum Dependent {
        DROP,
        REFUSE
    }

    public static final Setting<Dependent> DEPENDENT = Setting.of(
            "dependent",
            Types.choice(Dependent.class),
            "drop",
            "Whether a channel that is flat, or that the earlier ones explain, is left out with a warning or refused.");
    /** A channel is dependent when the earlier ones leave less than this share of its variance. */
    private static final double THRESHOLD = 1e-3;
    /** The segments of a recording that are looked at, spread evenly, to decide for all of them. */
    private static final int MOST_EXAMINED = 30;
    /** A channel that fails in fewer of the segments than this, as in a brief dropout, is left out of those alone. */
    private static final double COMMON = 0.1;

    /** The samples that are looked at first. Only where they leave doubt is the whole of a long segment examined. */
    private static final int GLIMPSE = 2048;

    private Dependence() {}

    /** Returns the channels to keep in all of a recording's segments, so that their models can be compared; empty for all. */
    static Optional<int[]> keptThroughout(List<Segment> segments, Context context) {
        Segment first = segments.get(0);
        boolean alike = segments.stream().allMatch(segment -> segment.channels().equals(first.channels()));
        return alike && segments.size() > 1
                ? kept(throughout(segments, context.workers()), first, "the whole recording", context)
                : Optional.empty();
    }

    /** Returns the channels to keep in one segment; empty for all. */
    public static Optional<int[]> keptIn(Segment segment, Epochs data, Context context) {
        return areClearlyIndependent(data)
                ? Optional.empty()
                : kept(in(data, THRESHOLD, context.workers()), segment, "the model", context);
    }

    /** What the earlier channels leave of one in the first samples alone, they leave at least in all. */
    private static boolean areClearlyIndependent(Epochs data) {
        double[][] x = data.list().get(0);
        if (x[0].length < 2 * GLIMPSE) {
            return false;
        }
        Cholesky factor = Cholesky.of(
                DirectSums.of(x, 0, Math.max(GLIMPSE, x[0].length / 16), 0).toArrays(), 0);
        return IntStream.range(0, x.length).allMatch(i -> {
            double power = data.list().stream()
                    .mapToDouble(epoch -> Dense.dot(epoch[i], epoch[i]))
                    .sum();
            return factor.get(i, i) * factor.get(i, i) > THRESHOLD * power;
        });
    }

    private static Optional<int[]> kept(BitSet dependent, Segment segment, String where, Context context) {
        if (dependent.isEmpty()) {
            return Optional.empty();
        }
        int[] others = IntStream.range(0, segment.channels().size())
                .filter(i -> !dependent.get(i))
                .toArray();
        if (others.length == 0) {
            throw new InputException(
                    "Every channel is flat here. Leave this stretch out with 'crop', 'exclude' or 'reject'.");
        }
        String cause = describe(dependent, segment);
        if (context.settings().get(DEPENDENT) == Dependent.REFUSE) {
            throw new InputException(cause + " Choose other channels, or set 'dependent: drop'.");
        }
        context.warn("%s Left out of %s, which keeps %d of %d channels."
                .formatted(cause, where, others.length, segment.channels().size()));
        return Optional.of(others);
    }

    private static BitSet in(Epochs data, double threshold, Workers workers) {
        Cholesky factor = Cholesky.of(LaggedProducts.of(data, 0, workers).at(0), threshold);
        BitSet dependent = new BitSet();
        IntStream.range(0, factor.size()).filter(factor::isDependent).forEach(dependent::set);
        return dependent;
    }

    private static BitSet throughout(List<Segment> segments, Workers workers) {
        int channels = segments.get(0).channels().size();
        int count = Math.min(MOST_EXAMINED, segments.size());
        List<BitSet> examined =
                workers
                        .map(count, k -> examine(segments.get((int) ((long) k * segments.size() / count)), workers))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
        // A segment in which most channels fail at once says nothing about any one of them.
        int best = examined.stream()
                .mapToInt(set -> channels - set.cardinality())
                .max()
                .orElse(0);
        List<BitSet> votes = examined.stream()
                .filter(set -> 2 * (channels - set.cardinality()) > best)
                .toList();
        BitSet common = new BitSet();
        for (int channel = 0; channel < channels; channel++) {
            int position = channel;
            long failures = votes.stream().filter(set -> set.get(position)).count();
            common.set(channel, failures > 0 && (double) failures >= COMMON * votes.size());
        }
        return common.cardinality() < channels ? common : new BitSet();
    }

    private static Optional<BitSet> examine(Segment segment, Workers workers) {
        try {
            // So few samples decide only if they leave each channel ten times the threshold.
            if (segment.parts().size() == 1
                    && segment.available(2 * GLIMPSE) == 2 * GLIMPSE
                    && in(Epochs.centred(segment.slice(0, GLIMPSE)), 10 * THRESHOLD, workers)
                            .isEmpty()) {
                return Optional.of(new BitSet());
            }
            Epochs data = Epochs.centred(segment);
            return LaggedMoments.fits(data, 1) ? Optional.of(in(data, THRESHOLD, workers)) : Optional.empty();
        } catch (InputException unreadable) {
            // It fails again when its turn comes, where the error costs that segment alone.
            return Optional.empty();
        }
    }

    /** Returns the start of a message that names the channels. */
    private static String describe(BitSet dependent, Segment segment) {
        boolean one = dependent.cardinality() == 1;
        return "%s %s flat, or all but a thousandth of its variance follows from earlier channels, as with duplicates, an average reference or bipolar loops."
                .formatted(
                        dependent.stream().mapToObj(segment.names()::get).collect(joining(", ")),
                        one ? "is dependent: it is" : "are dependent: each is");
    }
}
