package org.neurolag.engine.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Channel;
import org.neurolag.api.Event;
import org.neurolag.api.Label;
import org.neurolag.api.Mark;
import org.neurolag.api.Origin;
import org.neurolag.api.Samples;
import org.neurolag.api.Segment;
import org.neurolag.engine.analysis.Chain;
import org.neurolag.engine.support.Failure;
import org.neurolag.engine.support.Guard;

/**
 * Picks one recording's {@link Excerpts}: of each phase, the seconds nearest its first mark. It watches the segments as
 * they pass, and reads nothing until the chain is done.
 */
final class Viewfinder {
    private static final double SECONDS = 10;
    private static final int MOST_SAMPLES = 20_480;
    private static final int MOST_PHASES = 4;
    private static final int MOST_SEGMENTS = 20;

    private final boolean shown;
    private final Chain chain;
    private final String recording;
    private final int step;
    private final double firstMark;
    private final Map<String, NavigableSet<Segment>> nearest = new HashMap<>();

    /** Prepares for a recording. Segments that no mark cut are shown at the first mark that the chain names, or any. */
    Viewfinder(Chain chain, Origin origin, boolean shown) {
        this.shown = shown;
        this.chain = chain;
        recording = origin.recording();
        step = Excerpts.preparingSteps(chain);
        firstMark = chain.stages().stream()
                .flatMap(stage -> stage.valuesOf(Label.class).stream())
                .flatMap(label -> label.select(origin.marks()).stream())
                .findFirst()
                .or(() -> origin.marks().stream().findFirst())
                .map(Mark::onset)
                .orElse(0.0);
    }

    /** Takes note of a segment that has been through so many steps. What is kept does not depend on the order. */
    void offer(int steps, Segment segment) {
        if (shown && steps == step) {
            segment.parts().forEach(this::keep);
        }
    }

    private synchronized void keep(Segment segment) {
        NavigableSet<Segment> kept = nearest.computeIfAbsent(
                segment.event().map(Event::phase).orElse(""),
                phase -> new TreeSet<>(Comparator.comparingInt(Viewfinder::event)
                        .thenComparingDouble(other -> Math.abs(other.start() - focus(other)))
                        .thenComparingDouble(Segment::start)
                        .thenComparing(other -> other.names().toString())));
        kept.add(segment);
        if (kept.size() > MOST_SEGMENTS) {
            kept.pollLast();
        }
    }

    private static int event(Segment segment) {
        return segment.event().map(Event::number).orElse(0);
    }

    private double focus(Segment segment) {
        return segment.event().map(Event::zero).orElse(firstMark);
    }

    /** Adds the excerpts to a part. They may need samples that no step read, and a failure there costs only them. */
    void write(Supplier<Iterator<Segment>> recorded, Guard guard, Sink sink) {
        if (!shown) {
            return;
        }
        // Even an empty section tells that the part was made with its excerpts.
        sink.add(Excerpts.SECTION, new byte[0]);
        try {
            guard.call(stack -> "Reading it", () -> excerpts(recorded))
                    .forEach(bytes -> sink.add(Excerpts.SECTION, bytes));
        } catch (Failure failure) {
            String message = "The report cannot show this signal. " + failure.getMessage();
            sink.add(new Problem(Problem.Severity.NOTE, chain.name(), recording, null, null, message));
            // A lack of memory or time must not be remembered as a fact about the signal.
            sink.count(new Tally(0, 0, failure.isRepeatable()));
        }
    }

    /** Returns the excerpts, encoded: for each phase the recording's own samples, then the prepared ones if they differ. */
    private synchronized List<byte[]> excerpts(Supplier<Iterator<Segment>> recorded) {
        List<NavigableSet<Segment>> phases = nearest.entrySet().stream()
                .sorted(Comparator.comparingDouble((Map.Entry<String, NavigableSet<Segment>> phase) ->
                                phase.getValue().first().start())
                        .thenComparing(Map.Entry::getKey))
                .limit(MOST_PHASES)
                .map(Map.Entry::getValue)
                .toList();
        List<byte[]> excerpts = new ArrayList<>();
        for (NavigableSet<Segment> phase : phases) {
            Segment prepared = prepared(phase);
            List<Segment> stretches = new ArrayList<>();
            recorded.get().forEachRemaining(stretch -> {
                if (stretch.start() < prepared.end()) {
                    stretches.add(beside(prepared, stretch));
                }
            });
            Segment plain = painted(stretches, prepared.start(), prepared.end());
            Segment before = prepared.event().map(plain::with).orElse(plain);
            excerpts.add(Excerpts.encode(before, false));
            if (!before.names().equals(prepared.names()) || !Arrays.deepEquals(before.read(), prepared.read())) {
                excerpts.add(Excerpts.encode(prepared, true));
            }
        }
        return excerpts;
    }

    /** Returns the seconds around the focus, or as near to it as the segments reach. */
    private Segment prepared(NavigableSet<Segment> phase) {
        Segment first = phase.first();
        List<Segment> alike = phase.stream()
                .filter(other ->
                        event(other) == event(first) && other.channels().equals(first.channels()))
                .map(other -> fastest(other, other.names()))
                .toList();
        double length = Math.min(SECONDS, MOST_SAMPLES / alike.get(0).rate());
        double focus = focus(first);
        Segment closest = Collections.min(
                alike,
                Comparator.comparingDouble(other ->
                        Math.max(0, Math.max(other.start() - focus, focus - endWithin(other, focus + length)))));
        double at = Math.max(closest.start(), Math.min(focus, endWithin(closest, focus + length)));
        List<Segment> near = alike.stream()
                .filter(other -> other.start() < at + length && endWithin(other, at + length) > at - length)
                .toList();
        double earliest = near.stream().mapToDouble(Segment::start).min().orElseThrow();
        double latest = near.stream()
                .mapToDouble(other -> endWithin(other, at + length))
                .max()
                .orElseThrow();
        double from = Math.max(earliest, Math.min(at - length / 2, latest - length));
        return painted(near, from, Math.min(latest, from + length));
    }

    /** Returns a segment's end, looking no further than a time. */
    private static double endWithin(Segment segment, double time) {
        return segment.timeOf(segment.available(Math.max(1, segment.indexOf(time))));
    }

    /** Returns the recorded channels that were kept, or all of them if the steps made others. */
    private static Segment beside(Segment prepared, Segment recorded) {
        return fastest(recorded, recorded.names().containsAll(prepared.names()) ? prepared.names() : recorded.names());
    }

    /** Picks those of some channels that have the highest rate among them. */
    private static Segment fastest(Segment segment, List<String> names) {
        List<Channel> channels = segment.channels();
        int[] named = names.stream().mapToInt(segment.names()::indexOf).toArray();
        double rate = IntStream.of(named)
                .mapToDouble(i -> channels.get(i).rate())
                .max()
                .orElseThrow();
        return segment.pick(
                IntStream.of(named).filter(i -> channels.get(i).rate() == rate).toArray());
    }

    /** Joins segments over a span of time. Where none lies, the samples are NaN. */
    private static Segment painted(List<Segment> segments, double from, double to) {
        Segment first = segments.get(0);
        int count = (int) Math.max(1, Math.round((to - from) * first.rate()));
        double[][] canvas = new double[first.channels().size()][count];
        Stream.of(canvas).forEach(channel -> Arrays.fill(channel, Double.NaN));
        for (Segment segment : segments) {
            long offset = segment.indexOf(from);
            long begin = Math.max(0, offset);
            long end = segment.available(Math.max(0, offset + count));
            double[][] samples = begin < end ? segment.read(begin, (int) (end - begin)) : new double[0][];
            for (int i = 0; i < samples.length; i++) {
                System.arraycopy(samples[i], 0, canvas[i], (int) (begin - offset), samples[i].length);
            }
        }
        Segment whole = Segment.of(first.origin(), from, first.channels(), Samples.of(canvas));
        return first.event().map(whole::with).orElse(whole);
    }
}
