package org.neurolag.internal.quality;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neurolag.api.Cohort;
import org.neurolag.api.Column;
import org.neurolag.api.Deposit;
import org.neurolag.api.Epochs;
import org.neurolag.api.Place;
import org.neurolag.api.Rows;
import org.neurolag.api.Segment;
import org.neurolag.api.StepContext;
import org.neurolag.api.TableSpec;

/**
 * The checks of every step that fits models. It declares {@link #TABLE}, measures each segment, and judges in its cohort
 * phase: short segments then add up to enough evidence, and a fault is told once however many of them have it.
 */
public final class Quality {
    public static final TableSpec TABLE = TableSpec.perSegment(
            "quality",
            "The signal that the models were fitted to, by recording, phase and channel.",
            TableSpec.CHANNEL,
            Column.number("sd", "µV", "The standard deviation within segments."),
            Column.number("roughness", "", "The mean step between samples, over the median of the other channels'."),
            Column.number("drift", "", "The share of the variance that lies between the means of 2 s blocks."),
            Column.number("hum", "", "The power of the strongest mains line, over that of the spectrum beside it."),
            Column.number("hum_frequency", "Hz", "Where that line appears at this rate."),
            Column.number("flat", "s", "The time spent in flat stretches of 0.25 s or more."),
            Column.number("clipped", "", "The share of the samples that stay at the highest or the lowest value."),
            Column.number(
                    "evoked", "", "The share of the variance that repeats in every pooled trial; 0 within chance."));

    private static final String DEPOSIT = "quality";

    /** A segment with more values than this is looked at in a few stretches, so that it is not read twice. */
    private static final int MOST_VALUES = 1 << 21;

    private static final int STRETCHES = 8;

    private Quality() {}

    /** Measures samples that the step has read anyway: one epoch for each part of the segment. */
    public static void measure(Segment segment, Epochs data, StepContext context) {
        context.deposit(segment, DEPOSIT, Readings.fields(Readings.of(segment, data.list())));
    }

    /** Reads and measures a segment; of a long one, evenly spread stretches from its start to its end. */
    public static void measure(Segment segment, StepContext context) {
        int most = MOST_VALUES / segment.channels().size();
        if (segment.parts().size() > 1 || segment.length() <= most) {
            measure(segment, Epochs.centred(segment), context);
            return;
        }
        int length = most / STRETCHES;
        context.workers()
                .forEach(
                        LongStream.range(0, STRETCHES)
                                .map(k -> (segment.length() - length) * k / (STRETCHES - 1))
                                .mapToObj(from -> segment.slice(from, from + length))
                                .iterator(),
                        stretch -> Map.entry(
                                stretch,
                                Readings.of(stretch, Epochs.centred(stretch).list())),
                        read -> context.deposit(read.getKey(), DEPOSIT, Readings.fields(read.getValue())));
    }

    /** Writes the table and the warnings, unless an earlier step of the chain has. Returns the step's other deposits. */
    public static List<Deposit> judge(List<Deposit> deposits, Cohort cohort) {
        Map<Boolean, List<Deposit>> ours = deposits.stream()
                .collect(Collectors.partitioningBy(d -> d.name().equals(DEPOSIT)));
        if (cohort.tables().find(TABLE.name()).isEmpty()) {
            Map<Fault, Complaints> complaints = new EnumMap<>(Fault.class);
            for (List<Deposit> recording : grouped(ours.getOrDefault(true, List.of()), Place::recording)) {
                Examination whole = new Examination(recording.get(0).place());
                for (List<Deposit> phase : grouped(recording, place -> Optional.ofNullable(place.phase()))) {
                    Examination part = Examination.of(phase);
                    write(part, cohort);
                    whole.add(part);
                }
                for (Fault fault : Fault.values()) {
                    fault.in(whole)
                            .ifPresent(message -> complaints
                                    .computeIfAbsent(fault, any -> new Complaints())
                                    .add(whole.place(), message));
                }
            }
            complaints.values().forEach(some -> some.warn(cohort));
        }
        return ours.getOrDefault(false, List.of());
    }

    static Collection<List<Deposit>> grouped(List<Deposit> deposits, Function<Place, Object> key) {
        return deposits.stream()
                .collect(Collectors.groupingBy(d -> key.apply(d.place()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static void write(Examination examined, Cohort cohort) {
        Rows rows = cohort.rows(TABLE, examined.place());
        for (String name : examined.channels()) {
            Readings sums = examined.of(name);
            Optional<Mains.Peak> hum = sums.hum();
            rows.add(
                    name,
                    sums.deviation(),
                    orMissing(examined.roughness(name)),
                    orMissing(sums.drift()),
                    hum.map(Mains.Peak::height).orElse(null),
                    hum.map(peak -> peak.line().seen()).orElse(null),
                    sums.flatSeconds(),
                    sums.clipped(),
                    orMissing(sums.evoked()));
        }
    }

    private static @Nullable Double orMissing(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
