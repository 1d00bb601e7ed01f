package org.neurolag.mvar.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Chosen;
import org.neurolag.api.Epochs;
import org.neurolag.api.Event;
import org.neurolag.api.Fitted;
import org.neurolag.api.InputException;
import org.neurolag.api.Mark;
import org.neurolag.api.Place;
import org.neurolag.api.Row;
import org.neurolag.api.Rows;
import org.neurolag.api.Segment;
import org.neurolag.api.Settings;
import org.neurolag.api.TableSpec;
import org.neurolag.api.VarModel;
import org.neurolag.mvar.Systems;
import org.neurolag.mvar.estimators.LaggedMoments;
import org.neurolag.mvar.estimators.LeastSquares;
import org.neurolag.mvar.order.Var;
import org.neurolag.mvar.spectra.Frequencies;
import org.neurolag.mvar.spectra.Spectrum;
import org.neurolag.testkit.Trial;

class ModelStepsTest {
    private static final Map<String, ?> EVERYTHING = Map.of("bands", Map.of("all", List.of(0, 50)));

    @Test
    void predictionLeavesTheInnovationsAndKeepsTheMean() {
        double[][] x = Systems.simulate(Systems.fiveChannels(), 5000, 1);
        Arrays.setAll(x[0], n -> x[0][n] + 100);
        List<Row> rows = Systems.after(
                        Map.of("order", 3),
                        new Prediction(),
                        Map.of("channels", "A", "length", "20 s"),
                        Trial.segment(100, x))
                .table("prediction");
        assertThat(rows).hasSize(2000);
        assertThat(rows.get(0).number("time")).isEqualTo(0.03);
        assertThat(rows.get(0).number("measured")).isEqualTo(x[0][3]);
        assertThat(rows.stream()
                        .mapToDouble(row -> Math.pow(row.number("measured") - row.number("predicted"), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ljung-box", "breusch-godfrey"})
    void residualTestsRejectAWrongOrderAndRarelyTheRightOne(String test) {
        Segment[] windows = Systems.segment(Systems.uncoupled(3), 100_000, 1)
                .windows(500, 500)
                .toArray(Segment[]::new);
        IntFunction<Long> rejected = order -> Systems.after(
                        Map.of("order", order, "estimator", "least-squares"), new Diagnose(), Map.of(), windows)
                .table("diagnose")
                .stream()
                .filter(row -> row.text("test").equals(test) && row.number("p") < 0.05)
                .count();
        assertThat(rejected.apply(1)).isEqualTo(200);
        assertThat(rejected.apply(2)).isBetween(2L, 20L);
    }

    @Test
    void tooFewLagsGiveNoTestAndAWarning() {
        Trial trial = Systems.after(
                Map.of("order", 3),
                new Diagnose(),
                Map.of("ljung-box-lags", 3),
                Systems.segment(Systems.fiveChannels(), 9000, 1));
        assertThat(trial.table("diagnose").get(0).number("statistic")).isCloseTo(0.95, within(0.01));
        assertThat(trial.table("diagnose").get(1).has("p")).isFalse();
        assertThat(trial.warnings()).singleElement().asString().contains("ljung-box-lags");
    }

    @Test
    void anUnstableModelIsReported() {
        Segment growing = Systems.segment(new double[][][] {{{1.02}}}, 300, 1);
        Trial trial =
                Systems.after(Map.of("order", 1, "estimator", "least-squares"), new Diagnose(), Map.of(), growing);
        assertThat(trial.warnings().stream()
                        .filter(warning -> warning.contains("unstable"))
                        .distinct())
                .hasSize(1);
        assertThat(trial.table("diagnose").get(0).number("statistic")).isCloseTo(1.02, within(0.01));
    }

    @Test
    void theSpectrumMatchesTheProcessAndWelch() {
        Trial trial = Systems.after(
                Map.of("order", 2),
                new Spectrum(),
                Map.of("frequencies", Map.of("from", 24.7, "to", 25, "step", 0.1)),
                Systems.segment(Systems.uncoupled(1), 100_000, 1));
        assertThat(trial.table("spectrum"))
                .extracting(row -> row.number("frequency"))
                .containsExactly(24.7, 24.8, 24.9, 25.0);
        // At a quarter of the rate, Ā = 1 + 1.4 i - 0.8.
        double truth = 2 / (0.04 + 1.96) / Systems.RATE;
        assertThat(trial.table("spectrum").get(3).number("power")).isCloseTo(truth, withinPercentage(3));
        assertThat(trial.table("spectrum").get(3).number("welch")).isCloseTo(truth, withinPercentage(12));
        Row alpha = trial.table("spectrum-bands").get(2);
        assertThat(alpha.number("peak_frequency"))
                .isCloseTo(Math.acos(1.4 * 1.8 / 3.2) * Systems.RATE / 2 / Math.PI, within(0.05));
        assertThat(trial.table("spectrum-bands"))
                .extracting(row -> row.flag("at_edge"))
                .containsExactly(true, true, false, true);
    }

    @ParameterizedTest
    @CsvSource({"yule-walker, 0.01", "nuttall-strand, 0.1", "vieira-morf, 0.1", "least-squares, 15", "ridge, 15"})
    void narrowBandDataGetAFloorAndKeepTheirPower(String estimator, double percent) {
        Segment narrow = Systems.narrowBand(4, 4000);
        Trial trial = Systems.after(Map.of("order", 12, "estimator", estimator), new Spectrum(), EVERYTHING, narrow);
        assertThat(trial.warnings())
                .hasSize(2)
                .anyMatch(w -> w.contains("noise floor"))
                .anyMatch(w -> w.contains("not white"));
        double[] x = Epochs.centred(narrow).list().get(0)[0];
        Row all = trial.table("spectrum-bands").get(0);
        assertThat(all.number("power"))
                .isCloseTo(1.0001 * LaggedMoments.dot(x, x) / x.length, withinPercentage(percent));
        assertThat(all.number("peak_frequency")).isCloseTo(10, within(0.5));
    }

    @Test
    void refusesFrequenciesThatCannotBe() {
        assertThatThrownBy(() -> Systems.after(
                        Map.of("order", 2),
                        new Spectrum(),
                        Map.of("frequencies", 51),
                        Systems.segment(Systems.uncoupled(1), 500, 1)))
                .hasMessageContaining("above half the sampling rate");
        assertThatThrownBy(() -> Frequencies.TYPE.read(Map.of("from", "1", "to", "2", "stp", "1")))
                .hasMessageContaining("Did you mean 'step'");
        assertThatThrownBy(() -> Frequencies.TYPE.read(Map.of("from", "1", "to", "2", "step", "0")))
                .isInstanceOf(InputException.class);
    }

    @Test
    void warnsOfResidualsThatAreNotWhite() {
        Segment[] windows = Systems.segment(Systems.uncoupled(3), 50_000, 1)
                .windows(500, 500)
                .toArray(Segment[]::new);
        IntFunction<Stream<String>> warned = order -> Systems.after(
                        Map.of("order", order, "estimator", "least-squares"), new Diagnose(), Map.of(), windows)
                .warnings()
                .stream()
                .filter(warning -> warning.contains("not white by the Ljung-Box"));
        assertThat(warned.apply(1)).singleElement().asString().contains("for 100 segments");
        assertThat(warned.apply(2)).noneMatch(warning -> warning.matches(".*for \\d\\d+ segments.*"));
    }

    @Test
    void theSpectrumsAnswerIsTheContrastBetweenPhases() {
        Mark mark = new Mark(0, 0, "m");
        double[][] loud = Systems.simulate(Systems.uncoupled(2), 20_000, 2);
        Arrays.setAll(loud[1], n -> 3 * loud[1][n]);
        Map<String, ?> settings = Map.of("bands", "alpha");
        Trial trial = Systems.after(
                Map.of("order", 2),
                new Spectrum(),
                settings,
                Systems.segment(Systems.uncoupled(2), 20_000, 1).with(new Event(1, "open", mark, 0)),
                Trial.segment(Systems.RATE, loud).with(new Event(1, "closed", mark, 0)));
        assertThat(new Spectrum()
                        .answer(trial.tables(), Settings.of(settings))
                        .orElseThrow()
                        .sentences()
                        .get(0))
                .matches(
                        "Power in the alpha band \\(8-13 Hz\\) at B is (8\\.[5-9]|9|9\\.[0-5]) times as high in 'closed' as in 'open', the largest ratio among 2 channels.");
        assertThat(new Spectrum().findings(trial.tables(), Settings.of(settings)))
                .hasSize(2)
                .allMatch(finding -> finding.contains("a peak in 2 of 2 spectra in '"));
    }

    @Test
    void ofATrackedModelOnlyTheStabilityIsChecked() {
        Trial trial = Systems.trial(Map.of("order", 2));
        Segment fitted = trial.run(new Var(), Systems.segment(Systems.uncoupled(2), 500, 1))
                .get(0);
        trial.run(new Diagnose(), fitted.with(Fitted.TRACKED, true));
        assertThat(trial.table("diagnose")).extracting(row -> row.text("test")).containsExactly("stability");
        assertThat(new Diagnose().procedure(trial.tables(), trial.settings())).hasSize(1);
    }

    @Test
    void oneChannelsArtefactDoesNotHideARiseAtAllChannels() {
        Trial trial = Trial.of(Map.of());
        TableSpec bands = new Spectrum().tables().get(1);
        for (String phase : List.of("open", "closed")) {
            Rows rows = trial.rows(bands, new Place("r", "r", null, 1, phase, 0, 1));
            for (String channel : List.of("Fp1", "Cz", "O1")) {
                rows.add(channel, "delta", phase.equals("open") && channel.equals("Fp1") ? 50 : 1, 1, true);
                rows.add(channel, "alpha", phase.equals("open") ? 1 : channel.equals("O1") ? 9 : 2, 10, false);
            }
        }
        assertThat(new Spectrum()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences())
                .containsExactly(
                        "Power in the alpha band (8-13 Hz) at O1 is 9 times as high in 'closed' as in 'open', the largest ratio among 3 channels.",
                        "It is higher at 3 of 3 channels, with a median ratio of 2.",
                        "The largest ratio the other way: power in the delta band (0.5-3 Hz) at Fp1 is 50 times as high in 'open' as in 'closed'.");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.999", "1, 1.006", "2, 0.999", "2, 1.006", "3, 1.006", "7, 0.9", "7, 0.999", "7, 1.006"})
    void aModelIsFoundToExplodeAsItsEigenvaluesSay(int order, double radius) {
        Random random = new Random(order);
        double[][][] a = new double[order][3][3];
        Stream.of(a).flatMap(Stream::of).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        double[][] noise = SimpleMatrix.identity(3).toArray2();
        double factor = radius / Stability.spectralRadius(new VarModel(a, noise));
        Arrays.setAll(
                a, k -> new SimpleMatrix(a[k]).scale(Math.pow(factor, k + 1)).toArray2());
        Trial trial = Trial.of(Map.of());

        Stability.warnIfExplosive(
                new Fitted(new VarModel(a, noise), new Chosen<>("ls", new LeastSquares(), Settings.of(Map.of()))),
                trial);
        assertThat(trial.warnings()).hasSize(radius > 1 ? 1 : 0);
    }
}
