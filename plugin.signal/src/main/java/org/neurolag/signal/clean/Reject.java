package org.neurolag.signal.clean;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Channel;
import org.neurolag.api.Chart;
import org.neurolag.api.Cited;
import org.neurolag.api.Column;
import org.neurolag.api.Context;
import org.neurolag.api.InputException;
import org.neurolag.api.Numbers;
import org.neurolag.api.Provides;
import org.neurolag.api.RecordingStep;
import org.neurolag.api.Segment;
import org.neurolag.api.Setting;
import org.neurolag.api.Settings;
import org.neurolag.api.Step;
import org.neurolag.api.StepContext;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.api.Type;
import org.neurolag.api.Types;
import org.osgi.service.component.annotations.Component;

@Component(service = Step.class)
@Provides(name = "reject", summary = "Drops the segments in which an EEG channel swings too far or too little.")
public final class Reject implements RecordingStep {
    private static final Type<Double> SWING = Types.number(0, Double.POSITIVE_INFINITY, "µV");
    private static final Setting<Optional<Double>> PEAK_TO_PEAK = Setting.optional(
            "peak-to-peak", SWING, "The largest swing allowed, from a channel's lowest sample to its highest.");
    private static final Setting<Optional<Double>> FLAT =
            Setting.optional("flat", SWING, "A channel that swings this much or less is flat.");

    private static final TableSpec TABLE = TableSpec.perSegment(
                    "reject",
                    "The segments that were dropped.",
                    Column.text("reason", "The limit that was broken: peak-to-peak or flat."),
                    Column.text("channel", "The channel that broke it by most."),
                    Column.number("peak_to_peak", "µV", "That channel's swing."),
                    Column.integer("channels", "How many channels broke it."))
            .drawnAs(Chart.points("Dropped segments", "start", "channel")
                    .series("reason")
                    .choice("recording"));

    private static final int RUNS = 8;

    private record Breach(String reason, String channel, double swing, int channels) {}

    @Override
    public List<Setting<?>> settings() {
        return List.of(PEAK_TO_PEAK, FLAT);
    }

    @Override
    public List<TableSpec> tables() {
        return List.of(TABLE);
    }

    @Override
    public void check(Settings settings, List<TableSpec> earlier) {
        if (settings.get(PEAK_TO_PEAK).isEmpty() && settings.get(FLAT).isEmpty()) {
            throw new InputException("There is no limit to reject by. Give 'peak-to-peak', 'flat' or both, in µV.");
        }
        if (settings.get(FLAT).orElse(0.0) >= settings.get(PEAK_TO_PEAK).orElse(Double.POSITIVE_INFINITY)) {
            throw new InputException("No swing lies between 'flat' and 'peak-to-peak'. Raise 'peak-to-peak'.");
        }
    }

    @Override
    public List<Segment> gather(List<Segment> segments, StepContext context) {
        warnOfUnits(segments.get(0).channels(), context);
        List<Optional<Breach>> breaches = breaches(segments, context);
        List<Segment> kept = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            breaches.get(i)
                    .ifPresentOrElse(
                            breach -> context.rows(TABLE, segment.place())
                                    .add(breach.reason(), breach.channel(), breach.swing(), breach.channels()),
                            () -> kept.add(segment));
        }
        int dropped = segments.size() - kept.size();
        String tally = "Dropped %d of %s.".formatted(dropped, Numbers.count(segments.size(), "segment"));
        if (dropped > kept.size()) {
            context.warn(
                    tally
                            + " Check the limits, which are in µV, put 'epochs' first, or leave out a bad channel: the table 'reject' names it.");
        } else if (dropped > 0) {
            context.note(tally);
        }
        return kept;
    }

    /** A limit of zero means the same in every unit. */
    private static void warnOfUnits(List<Channel> channels, Context context) {
        int[] others = IntStream.of(Montage.eeg(channels))
                .filter(c -> !channels.get(c).unit().equals("µV"))
                .toArray();
        boolean scaled = context.settings().get(PEAK_TO_PEAK).isPresent()
                || context.settings().get(FLAT).orElse(0.0) > 0;
        if (scaled && others.length > 0) {
            context.warn(
                    "The limits are in µV, but the values of %s have no such unit, and are taken as they are. Give the recording's 'unit', and put 'reject' before 'standardize'."
                            .formatted(
                                    others.length > 3 ? others.length + " channels" : Montage.names(others, channels)));
        }
    }

    /** Neighbours share the blocks of an earlier filter, for which threads would queue. So each takes a long run. */
    private static List<Optional<Breach>> breaches(List<Segment> segments, Context context) {
        int length = (segments.size() + RUNS - 1) / RUNS;
        return context
                .workers()
                .map(
                        RUNS,
                        run -> segments.stream()
                                .skip((long) run * length)
                                .limit(length)
                                .map(segment -> breach(segment, context.settings()))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static Optional<Breach> breach(Segment segment, Settings settings) {
        int[] eeg = Montage.eeg(segment.channels());
        double[] swings = swings(segment);
        List<Integer> bySwing = IntStream.of(eeg)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> swings[c]))
                .toList();
        double most = settings.get(PEAK_TO_PEAK).orElse(Double.POSITIVE_INFINITY);
        double least = settings.get(FLAT).orElse(-1.0);
        int wild = (int) IntStream.of(eeg).filter(c -> swings[c] > most).count();
        int flat = (int) IntStream.of(eeg).filter(c -> swings[c] <= least).count();
        if (wild + flat == 0) {
            return Optional.empty();
        }
        int worst = bySwing.get(wild > 0 ? eeg.length - 1 : 0);
        return Optional.of(new Breach(
                wild > 0 ? "peak-to-peak" : "flat", segment.names().get(worst), swings[worst], wild > 0 ? wild : flat));
    }

    private static double[] swings(Segment segment) {
        double[] lowest = new double[segment.channels().size()], highest = lowest.clone();
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        segment.blocks(Signals.BLOCK).forEachOrdered(block -> {
            for (int c = 0; c < block.length; c++) {
                double low = lowest[c], high = highest[c];
                for (double value : block[c]) {
                    // A branch that is seldom taken is faster than Math.min alone, and still lets a NaN in.
                    if (!(low <= value && value <= high)) {
                        low = Math.min(low, value);
                        high = Math.max(high, value);
                    }
                }
                lowest[c] = low;
                highest[c] = high;
            }
        });
        Arrays.setAll(highest, c -> highest[c] - lowest[c]);
        return highest;
    }

    @Override
    public List<Segment> apply(Segment segment, StepContext context) {
        return List.of(segment);
    }

    @Override
    public List<String> findings(Tables tables, Settings settings) {
        Map<String, Long> counts = tables.rows(TABLE.name())
                .collect(Collectors.groupingBy(row -> row.text("channel"), TreeMap::new, Collectors.counting()));
        long dropped = counts.values().stream().mapToLong(count -> count).sum();
        return List.of(counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(worst -> "Rejection dropped %s, %d of them for %s."
                        .formatted(Numbers.count(dropped, "segment"), worst.getValue(), worst.getKey()))
                .orElse("Rejection dropped no segment."));
    }

    @Override
    public List<Cited> procedure(Tables tables, Settings settings) {
        return List.of(Cited.of("Segments were dropped where a channel's swing from peak to peak was %s."
                .formatted(Stream.of(
                                settings.get(PEAK_TO_PEAK).map(most -> "above " + Numbers.brief(most) + " µV"),
                                settings.get(FLAT).map(least -> "at most " + Numbers.brief(least) + " µV"))
                        .flatMap(Optional::stream)
                        .collect(joining(" or ")))));
    }
}
