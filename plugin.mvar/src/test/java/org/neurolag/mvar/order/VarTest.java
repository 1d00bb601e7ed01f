package org.neurolag.mvar.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Context;
import org.neurolag.api.Criterion;
import org.neurolag.api.Epochs;
import org.neurolag.api.Estimator;
import org.neurolag.api.Event;
import org.neurolag.api.Fit;
import org.neurolag.api.InputException;
import org.neurolag.api.Mark;
import org.neurolag.api.Provides;
import org.neurolag.api.Segment;
import org.neurolag.api.VarModel;
import org.neurolag.mvar.Systems;
import org.neurolag.testkit.Trial;

class VarTest {
    private static Segment five(int length) {
        return Systems.segment(Systems.fiveChannels(), length, 1);
    }

    private static Trial run(Map<String, ?> settings, Segment... segments) {
        Trial trial = Systems.trial(settings);
        trial.run(new Var(), segments);
        return trial;
    }

    private static List<String> column(Trial trial, String name) {
        return trial.table("var").stream().map(row -> row.text(name)).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"yule-walker", "least-squares", "nuttall-strand", "vieira-morf", "ridge"})
    void findsTheTrueOrderWithoutAWarning(String estimator) {
        Trial trial = run(
                Map.of("estimator", estimator, "max-order", 8, "criterion", List.of("sbc", "aic", "hq", "fpe")),
                five(5000));
        assertThat(column(trial, "order")).containsExactly("3");
        assertThat(trial.table("var-orders"))
                .hasSize(32)
                .filteredOn(row -> row.flag("best"))
                .hasSize(4)
                .allMatch(row -> row.number("order") == 3);
        assertThat(trial.warnings()).isEmpty();
        assertThat(new Var()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences()
                        .get(0))
                .contains("1 model is 3 (30 ms)");
    }

    @Test
    void poolsEpochsThatAreTooShortAlone() {
        Segment[] epochs = five(8000).windows(20, 20).toArray(Segment[]::new);
        assertThatThrownBy(() -> run(Map.of("order", 3), epochs)).hasMessageContaining("pool: true");
        Trial trial = run(Map.of("order", 3, "pool", true, "estimator", "least-squares"), epochs);
        assertThat(column(trial, "samples")).containsExactly("8000");
        assertThat(trial.table("var").get(0).number("end")).isEqualTo(80);
    }

    @Test
    void poolsEachPhaseApart() {
        List<Segment> windows = five(1200).windows(200, 200).toList();
        Segment[] epochs = IntStream.range(0, 6)
                .mapToObj(k ->
                        windows.get(k).with(new Event(1 + k / 4, k % 2 == 0 ? "a" : "b", new Mark(0, 0, "m"), 0)))
                .toArray(Segment[]::new);
        assertThat(column(run(Map.of("order", 1, "pool", true), epochs), "phase"))
                .containsExactly("a", "b");
        assertThat(column(run(Map.of("order", 1, "pool", true, "pool-by", "event"), epochs), "samples"))
                .containsExactly("400", "400", "200", "200");
        assertThat(column(run(Map.of("order", 1, "pool", true, "pool-by", "recording"), epochs), "samples"))
                .containsExactly("1200");
    }

    @Test
    void leavesADependentChannelOutOfTheWholeRecording() {
        double[][] x = five(3000).read();
        Arrays.setAll(x[4], n -> x[0][n] - x[2][n]);
        Arrays.fill(x[1], 1000, 2000, 7);
        Segment[] thirds = Trial.segment(100, x).windows(1000, 1000).toArray(Segment[]::new);
        Trial trial = run(Map.of("order", 3), thirds);
        assertThat(column(trial, "channel_names")).containsExactly("A C D", "A C D", "A C D");
        assertThat(trial.warnings()).singleElement().asString().contains("B, E are dependent", "whole recording");
        assertThatThrownBy(() -> run(Map.of("dependent", "refuse"), thirds))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("B, E");
    }

    @Test
    void aBriefDropoutCostsAChannelInThatSegmentAlone() {
        double[][] x = five(6000).read();
        Arrays.fill(x[1], 0, 300, 0);
        Trial trial =
                run(Map.of("order", 3), Trial.segment(100, x).windows(300, 300).toArray(Segment[]::new));
        assertThat(column(trial, "channels")).startsWith("4", "5").containsOnlyOnce("4");
        assertThatThrownBy(() -> run(Map.of(), Trial.segment(100, new double[2][100])))
                .hasMessageContaining("flat");
    }

    @Test
    void warnsAtTheLimitAndOfFewSamples() {
        Trial limited = run(Map.of("max-order", 2), five(3000));
        assertThat(column(limited, "at_limit")).containsExactly("true");
        assertThat(limited.warnings()).singleElement().asString().contains("resample");
        Trial brief = run(Map.of(), five(48));
        // 48 - p > 5 p + 5 holds up to 7.
        assertThat(brief.table("var-orders")).hasSize(7);
        assertThat(brief.warnings()).anyMatch(warning -> warning.contains("samples per coefficient"));
    }

    /** An estimator with a fault, which the order selects. */
    @Provides(name = "faulty", summary = "Returns what it should not.")
    static final class Faulty implements Estimator, Criterion {
        @Override
        public VarModel fit(Epochs data, int order, Context context) {
            double[][][] a = new double[order][5][5];
            a[0][0][0] = order == 3 ? Double.NaN : 0;
            return switch (order) {
                case 1 -> VarModel.of(new double[2][5][5], data);
                case 2 ->
                    new VarModel(new double[2][4][4], SimpleMatrix.identity(4).toArray2());
                default -> new VarModel(a, new double[5][5]);
            };
        }

        @Override
        public double score(Fit fit, Context context) {
            return Double.NaN;
        }
    }

    @ParameterizedTest
    @CsvSource({"estimator, 1, a model of order 2", "estimator, 2, has 4 channels", "criterion, 0, score is NaN"})
    void namesAFaultyMethod(String kind, int order, String fault) {
        Trial trial = Systems.trial(
                order > 0 ? Map.of(kind, "faulty", "order", order) : Map.of(kind, "faulty"), new Faulty());
        assertThatThrownBy(() -> trial.run(new Var(), five(500)))
                .isNotInstanceOf(InputException.class)
                .hasMessageContainingAll(kind + " 'faulty'", fault);
    }

    @Test
    void aCrashKeepsItsTraceAndOnlyASingularFitMayBeTheInputsFault() {
        assertThatThrownBy(() -> Systems.trial(Map.of("estimator", "faulty", "order", 3), new Faulty())
                        .run(new Var(), five(500)))
                .isNotInstanceOf(InputException.class)
                .hasMessageContainingAll("estimator 'faulty'", "holds NaN")
                .hasStackTraceContaining("Faulty.fit");
        assertThatThrownBy(() -> Systems.trial(Map.of("estimator", "faulty", "order", 4), new Faulty())
                        .run(new Var(), five(500)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("estimator 'faulty'", "noise covariance", "singular");
    }

    @Test
    void aDoubtOfManyModelsIsToldOnce() {
        Trial trial = run(Map.of("max-order", 2), five(6000).windows(600, 600).toArray(Segment[]::new));
        assertThat(trial.warnings()).singleElement().asString().contains("highest tried, 2,", "10 segments");
    }

    @Test
    void warnsOfYuleWalkersBiasOnShortEpochsOnly() {
        Segment rhythm = Systems.segment(new double[][][] {{{1.93}}, {{-0.98}}}, 20_000, 1);
        Segment[] epochs = rhythm.windows(100, 100).toArray(Segment[]::new);
        assertThat(run(Map.of("order", 2, "pool", true), epochs).warnings())
                .anyMatch(warning -> warning.contains("Yule-Walker") && warning.contains("bias"));
        assertThat(run(Map.of("order", 2, "pool", true, "estimator", "least-squares"), epochs)
                        .warnings())
                .isEmpty();
        assertThat(run(Map.of("order", 2), rhythm).warnings()).isEmpty();
    }

    @Test
    void methodsTellOfASearchOnlyIfOneRan() {
        Trial fixed = run(Map.of("order", 3), five(500));
        assertThat(new Var().procedure(fixed.tables(), fixed.settings()))
                .singleElement()
                .asString()
                .contains("of order 3")
                .doesNotContain("sbc");
        Trial searched = run(Map.of("max-order", 6), five(500));
        assertThat(new Var()
                        .procedure(searched.tables(), searched.settings())
                        .get(1)
                        .toString())
                .contains("from 1 to 6", "Schwarz (1978)");
    }

    @Test
    void warnsWhenPooledEpochsOverlap() {
        Map<String, ?> pooled = Map.of("order", 3, "pool", true, "estimator", "least-squares");
        assertThat(run(pooled, five(4000).windows(200, 200).toArray(Segment[]::new))
                        .warnings())
                .isEmpty();
        assertThat(run(pooled, five(4000).windows(200, 199).toArray(Segment[]::new))
                        .warnings())
                .singleElement()
                .asString()
                .contains("overlap");
    }

    @Test
    void aChannelThatStartsOutIndependentMayStillBeDependentOnTheWhole() {
        double[][] x = five(8000).read();
        for (int n = 4000; n < 8000; n++) {
            x[0][n] *= 1000;
            x[4][n] = x[0][n];
        }
        assertThat(column(run(Map.of("order", 3), Trial.segment(100, x)), "channel_names"))
                .containsExactly("A B C D");
        assertThat(column(run(Map.of("order", 3), five(8000)), "channels")).containsExactly("5");
    }
}
