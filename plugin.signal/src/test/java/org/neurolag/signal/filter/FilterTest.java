package org.neurolag.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolag.api.Channel;
import org.neurolag.api.Filtering;
import org.neurolag.api.Origin;
import org.neurolag.api.Samples;
import org.neurolag.api.Segment;
import org.neurolag.api.Step;
import org.neurolag.testkit.Trial;

class FilterTest {
    private static double[] signal(int length) {
        return LongStream.range(0, length)
                .mapToDouble(n -> 1000 + (n * n * 7919 + n * 104729) % 10007 / 100.0 + 30 * Math.sin(n / 300.0))
                .toArray();
    }

    private static double[] tone(double frequency, double rate, double seconds) {
        return IntStream.range(0, (int) (seconds * rate))
                .mapToDouble(n -> Math.sin(2 * Math.PI * frequency * n / rate))
                .toArray();
    }

    private static Segment run(Step step, Map<String, ?> settings, Segment segment) {
        Trial trial = Trial.of(settings);
        step.check(trial.settings(), List.of());
        return trial.run(step, segment).get(0);
    }

    /** Returns the largest difference, away from the edges. */
    private static double error(double[] x, double[] wanted, int margin) {
        return IntStream.range(margin, x.length - margin)
                .mapToDouble(n -> Math.abs(x[n] - wanted[n]))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "scipy-filters.tsv", delimiter = '\t')
    void bandpassEqualsSciPy(
            double rate, int length, int order, double low, double high, boolean causal, String values) {
        Map<String, Object> settings = new HashMap<>(Map.of("order", order, "low", low, "causal", causal));
        if (high > 0) {
            settings.put("high", high);
        }
        Segment filtered = run(new Bandpass(), settings, Trial.segment(rate, signal(length)));
        assertThat(filtered.length()).isEqualTo(length);
        for (String value : values.split(" ", -1)) {
            String[] pair = value.split(":", -1);
            // A billionth of the signal's level: poles this near 1 leave SciPy itself no more.
            assertThat(filtered.read(Long.parseLong(pair[0]), 1)[0][0])
                    .as(value)
                    .isCloseTo(Double.parseDouble(pair[1]), within(1e-6));
        }
    }

    @Test
    void valuesDoNotDependOnHowOrWhereTheyAreRead() {
        double[][] x = new double[9][];
        Arrays.setAll(x, c -> new Random(c).doubles(30_000).toArray());
        Supplier<Segment> chain = () -> run(
                new Resample(),
                Map.of("rate", 333.3),
                run(
                        new Notch(),
                        Map.of("frequency", 50),
                        run(new Bandpass(), Map.of("low", 0.5), Trial.segment(500, x))));
        double[][] whole = chain.get().read();
        Segment again = chain.get();
        Segment picked = chain.get().pick(7);
        new Random(1).ints(40, 0, whole[0].length - 5000).parallel().forEach(from -> {
            double[] wanted = Arrays.copyOfRange(whole[7], from, from + 1 + from % 5000);
            assertThat(again.read(from, wanted.length)[7]).isEqualTo(wanted);
            assertThat(picked.read(from, wanted.length)[0]).isEqualTo(wanted);
        });
    }

    @Test
    void aWindowOfALongRecordingCostsOnlyItsNeighbourhoodAndOnlyOnce() {
        AtomicLong read = new AtomicLong();
        Samples year = Samples.view(limit -> Math.min(limit, 8_000_000_000L), (from, count) -> {
            read.addAndGet(count);
            return new double[][] {
                LongStream.range(from, from + count)
                        .mapToDouble(n -> Math.sin(2 * Math.PI * (n % 25) / 25))
                        .toArray()
            };
        });
        Segment one = Trial.segment(250, new double[1]);
        Segment filtered = run(new Bandpass(), Map.of("band", "alpha"), one.with(one.channels(), year));
        assertThat(error(filtered.read(5_000_000_000L, 250)[0], tone(10, 250, 1), 0))
                .isLessThan(1e-6);
        long first = read.get();
        filtered.read(5_000_000_100L, 250);
        assertThat(read.get()).isEqualTo(first).isLessThan(30_000);
    }

    /** With so many channels the smallest cache holds what the band-pass reads ahead, but not all that is made meanwhile. */
    @Test
    void aLongMemoryCostsTwoReadingsOfTheSource() {
        int channels = 32, length = 60 * Blockwise.BLOCK;
        AtomicLong read = new AtomicLong();
        Samples source = Samples.view(limit -> Math.min(limit, length), (from, count) -> {
            read.addAndGet(count);
            return new double[channels][count];
        });
        Segment empty = Trial.segment(250, new double[channels][1]);
        Segment passed = run(new Bandpass(), Map.of("low", 0.1, "high", 70), empty.with(empty.channels(), source));

        run(new Notch(), Map.of("frequency", 50), passed)
                .blocks(Blockwise.BLOCK)
                .forEach(block -> {});

        assertThat(read.get()).isBetween((long) length, (long) (2.1 * length));
    }

    @Test
    void causalFiltersShowNothingBeforeAnEvent() {
        double[] x = new double[10_000];
        Arrays.fill(x, 5000, 10_000, 1);
        Map<String, ?> settings = Map.of("low", 1, "high", 30, "frequency", 50, "rate", 170, "causal", true);
        for (Step step : List.of(new Bandpass(), new Notch(), new Resample())) {
            Segment y = run(step, settings, Trial.segment(250, x));
            assertThat(y.slice(0, y.indexOf(20)).read()[0]).containsOnly(0);
            assertThat(DoubleStream.of(y.slice(y.indexOf(20), y.indexOf(21)).read()[0])
                            .max()
                            .orElseThrow())
                    .isGreaterThan(0.5);
            assertThat(y.filters()).singleElement().matches(Filtering::causal);
        }
    }

    @Test
    void flatChannelsStayExactlyFlat() {
        double[] x = new double[9000];
        Arrays.fill(x, 123.456);
        Map<String, ?> settings = Map.of("low", 1, "high", 30, "frequency", 50, "rate", 170);
        assertThat(run(new Bandpass(), settings, Trial.segment(250, x)).read()[0])
                .containsOnly(0);
        assertThat(run(new Notch(), settings, Trial.segment(250, x)).read()[0]).containsOnly(123.456);
        assertThat(run(new Resample(), settings, Trial.segment(250, x)).read()[0])
                .containsOnly(123.456);
    }

    @Test
    void notchRemovesHumAndItsHarmonicsAlone() {
        double[][] y = run(
                        new Notch(),
                        Map.of("frequency", 50, "harmonics", true),
                        Trial.segment(500, tone(50, 500, 20), tone(150, 500, 20), tone(40, 500, 20)))
                .read();
        assertThat(error(y[0], new double[10_000], 2000)).isLessThan(1e-5);
        assertThat(error(y[1], new double[10_000], 2000)).isLessThan(1e-5);
        assertThat(error(y[2], tone(40, 500, 20), 2000)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"2083.33, 250", "500, 250", "256, 100", "100, 256", "20000, 100"})
    void resamplingKeepsThePassBandAndStopsAliases(double from, double to) {
        double edge = Math.min(from, to) / 2;
        Segment y = run(
                new Resample(),
                Map.of("rate", to),
                Trial.segment(from, tone(0.9 * edge, from, 30), tone(1.1 * edge, from, 30), tone(1, from, 30)));
        assertThat(y.length()).isEqualTo(Math.round(30 * to));
        assertThat(error(y.read()[0], tone(0.9 * edge, to, 30), 100)).isLessThan(2e-4);
        assertThat(error(y.read()[2], tone(1, to, 30), 0)).as("edges included").isLessThan(2e-4);
        if (to < from) {
            assertThat(error(y.read()[1], new double[(int) y.length()], 100)).isLessThan(1e-4);
        }
    }

    @Test
    void resamplingJoinsChannelsOfSeveralRates() {
        double[][] x = {tone(3, 200, 10), tone(4, 50, 10), tone(5, 100, 10), tone(6, 200, 10)};
        Samples mixed = new Samples() {
            @Override
            public long available(long limit) {
                throw new AssertionError();
            }

            @Override
            public double[][] read(long from, int count) {
                throw new AssertionError();
            }

            @Override
            public Samples pick(int... channels) {
                return Samples.of(IntStream.of(channels).mapToObj(c -> x[c]).toArray(double[][]::new));
            }
        };
        List<Channel> channels = IntStream.range(0, 4)
                .mapToObj(c -> Channel.of("C" + c, "µV", x[c].length / 10.0))
                .toList();
        Segment y = run(
                new Resample(),
                Map.of("rate", 100),
                Segment.of(Origin.ofSimulated("r", List.of()), 7, channels, mixed));
        assertThat(y.end()).isEqualTo(17);
        for (int c = 0; c < 4; c++) {
            assertThat(error(y.read()[c], tone(3 + c, 100, 10), 70)).isLessThan(2e-4);
        }
    }

    @Test
    void theFilterIsRecorded() {
        Trial trial = Trial.of(Map.of("low", 1));
        assertThat(trial.run(new Bandpass(), Trial.segment(100, signal(500)))
                        .get(0)
                        .filters())
                .containsExactly(new Filtering("bandpass", 1, 50, false));
        assertThat(trial.table("filters"))
                .singleElement()
                .matches(row -> !row.flag("causal") && row.number("high") == 50);
    }

    @Test
    void impossibleFiltersAreRefusedWithACure() {
        Segment segment = Trial.segment(100, signal(500));
        Map.<Map<String, ?>, String>of(
                        Map.of(), "no edge",
                        Map.of("low", 30, "high", 3), "Swap",
                        Map.of("high", 50), "below 50 Hz",
                        Map.of("band", List.of("alpha", "beta")), "one band")
                .forEach((settings, cure) -> assertThatThrownBy(() -> run(new Bandpass(), settings, segment))
                        .hasMessageContaining(cure));
        assertThatThrownBy(() -> run(new Bandpass(), Map.of("band", "alpha"), segment.slice(0, 27)))
                .hasMessageContaining("needs 28");
        assertThatThrownBy(() -> run(new Notch(), Map.of("frequency", 60), segment))
                .hasMessageContaining("below 50 Hz");
    }
}
