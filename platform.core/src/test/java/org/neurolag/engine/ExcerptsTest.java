package org.neurolag.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neurolag.api.Context;
import org.neurolag.api.Excerpt;
import org.neurolag.api.Place;
import org.neurolag.api.Provides;
import org.neurolag.api.Report;
import org.neurolag.api.Results;
import org.neurolag.api.Samples;
import org.neurolag.api.Segment;
import org.neurolag.api.Step;
import org.neurolag.api.StepContext;

/** The seconds of signal that a report is given. Each toy sample is its time plus 100. */
class ExcerptsTest {
    @Provides(name = "negate", summary = "Turns the signal over, and cuts it into pairs of samples but for one.")
    static final class Negate implements Step {
        @Override
        public boolean keepsModel() {
            return false;
        }

        @Override
        public List<Segment> apply(Segment segment, StepContext context) {
            double[] negated = DoubleStream.of(segment.read()[0]).map(x -> -x).toArray();
            return segment.with(segment.channels(), Samples.of(negated))
                    .windows(2, 2)
                    .filter(pair -> pair.start() != 52)
                    .toList();
        }
    }

    @Provides(name = "starved", summary = "Runs out of memory when its samples are first read.")
    static final class Starved implements Step {
        private final AtomicBoolean fed = new AtomicBoolean();

        @Override
        public boolean keepsModel() {
            return false;
        }

        @Override
        public List<Segment> apply(Segment segment, StepContext context) {
            return List.of(segment.with(segment.channels(), Samples.view(segment::available, (from, count) -> {
                if (!fed.getAndSet(true)) {
                    throw new OutOfMemoryError();
                }
                return segment.read(from, count);
            })));
        }
    }

    @Provides(name = "look", summary = "Keeps the excerpts.")
    static final class Look implements Report {
        List<Excerpt> seen = List.of();

        @Override
        public void write(Results results, Path folder, Context context) {
            seen = results.excerpts();
        }
    }

    private final Look look = new Look();
    private Toy toy;

    @BeforeEach
    void install(@TempDir Path folder) {
        toy = new Toy(folder);
        toy.more.addAll(List.of(new Negate(), new Starved(), look));
        String samples = IntStream.range(100, 200).mapToObj(Integer::toString).collect(joining(" "));
        for (char name = 'a'; name <= 'f'; name++) {
            toy.write(name + ".toy", "A uV " + samples + "\nmark other 20 1\nmark seizure 50 5");
        }
    }

    private void run(String recordings, String steps) {
        toy.run("recordings: %s\nsteps: %s\nreports: [look]".formatted(recordings, steps));
    }

    @Test
    void theSameSecondsAroundTheNamedMarkAreShownBeforeAndAfterTheSteps() {
        run("a.toy", "[negate, first: {event: seizure}]");

        assertThat(look.seen).extracting(Excerpt::steps).containsExactly(List.of(), List.of("negate"));
        assertThat(look.seen).extracting(excerpt -> excerpt.place().start()).containsOnly(45.0);
        assertThat(look.seen.get(0).values()[0]).containsExactly(145, 146, 147, 148, 149, 150, 151, 152, 153, 154);
        assertThat(look.seen.get(1).values()[0])
                .containsExactly(-145, -146, -147, -148, -149, -150, -151, Double.NaN, Double.NaN, -154);
        assertThat(look.seen.get(1).unit()).isEqualTo("µV");
    }

    @Test
    void onlyTheFirstRecordingsAndTheFirstOfEachConditionAreShown() {
        run("[a.toy, b.toy, c.toy, d.toy, {path: e.toy, condition: x}, {path: f.toy, condition: x}]", "[first]");

        assertThat(look.seen).extracting(excerpt -> excerpt.place().recording()).containsExactly("a", "b", "c", "e");
        assertThat(look.seen.get(3).condition()).isEqualTo("x");
    }

    @Test
    void aCachedRecordingIsShownOnceItIsAmongTheFirst() {
        run("[a.toy, b.toy, c.toy, d.toy]", "[first]");
        run("[a.toy, d.toy]", "[first]");

        assertThat(toy.first.calls).hasValue(1);
        assertThat(look.seen).extracting(excerpt -> excerpt.place().recording()).containsExactly("a", "d");
    }

    @Test
    void aSignalThatCouldNotBeShownForLackOfMemoryIsTriedAgain() {
        run("a.toy", "[starved]");
        assertThat(look.seen).isEmpty();
        run("a.toy", "[starved]");
        assertThat(look.seen).hasSize(1);
    }

    @Test
    void thinningKeepsEachPeakInItsOrder() {
        Place place = new Place("a", "a", null, null, null, 0, 8);
        double[][] values = {{0, 9, 1, -3, -7, 2, 5, 0}};

        assertThat(new Excerpt("", place, null, List.of(), List.of("A"), "", values, false)
                        .thinned(2)
                        .values()[0])
                .containsExactly(9, -3, -7, 5);
    }
}
