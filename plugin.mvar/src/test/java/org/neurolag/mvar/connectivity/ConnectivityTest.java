package org.neurolag.mvar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Context;
import org.neurolag.api.Event;
import org.neurolag.api.Filtering;
import org.neurolag.api.Fitted;
import org.neurolag.api.InputException;
import org.neurolag.api.Mark;
import org.neurolag.api.Measure;
import org.neurolag.api.Provides;
import org.neurolag.api.Row;
import org.neurolag.api.Segment;
import org.neurolag.api.Settings;
import org.neurolag.api.Spectra;
import org.neurolag.api.VarModel;
import org.neurolag.mvar.Systems;
import org.neurolag.mvar.order.Var;
import org.neurolag.numerics.Matrices;
import org.neurolag.numerics.VarSpectra;
import org.neurolag.testkit.Trial;

class ConnectivityTest {
    private static final List<String> DIRECT = List.of("AB", "AC", "AD", "DE", "ED");
    private static final Map<String, ?> ALL = Map.of("all", List.of(0, 50));

    private static List<Row> rows(Trial trial, String table, String measure) {
        return trial.table(table).stream()
                .filter(row -> row.text("measure").equals(measure))
                .toList();
    }

    private static List<String> links(Stream<Row> rows) {
        return rows.map(row -> row.text("source") + row.text("target"))
                .distinct()
                .toList();
    }

    private static Trial five(Map<String, ?> settings) {
        return Systems.after(
                Map.of("order", 3), new Connectivity(), settings, Systems.segment(Systems.fiveChannels(), 10_000, 1));
    }

    @Test
    void pdcFindsTheDirectLinksAloneAndDtfTheIndirectOneToo() {
        Trial trial = five(Map.of(
                "measures",
                List.of("pdc", "dtf"),
                "significance",
                true,
                "asymptotic",
                true,
                "false-discovery-rate",
                0.01));
        for (String measure : List.of("pdc", "dtf")) {
            List<String> truth = measure.equals("pdc") ? DIRECT : List.of("AB", "AC", "AD", "AE", "DE", "ED");
            List<Row> rows = rows(trial, "connectivity-bands", measure);
            assertThat(links(rows.stream().filter(row -> row.number("value") > 0.02)))
                    .isEqualTo(truth);
            assertThat(links(rows.stream().filter(row -> row.flag("significant"))))
                    .isEqualTo(truth);
        }
        assertThat(trial.warnings()).isEmpty();
    }

    @Test
    void theFullFrequencyMeasuresMatchAChainWorkedOutByHand() {
        // B(n) = A(n-1) / 2 + noise: |H_BA|² = 1/4 at every frequency, beside |H_BB|² = 1.
        VarModel model = new VarModel(
                new double[][][] {{{0, 0}, {0.5, 0}}}, SimpleMatrix.identity(2).toArray2());
        Spectra spectra = new VarSpectra(model, 100, new double[] {0, 25});
        Context context = Trial.of(Map.of());
        assertThat(new FullFrequencyDtf().values(spectra, context)[1][1][0]).isCloseTo(0.2 / 50, within(1e-12));
        assertThat(new DirectDtf().values(spectra, context)[1][1][0]).isCloseTo(0.2 * 0.2 / 50, within(1e-12));
        assertThat(new DirectDtf().values(spectra, context)[1][0][1]).isZero();
        assertThat(new ImaginaryCoherence().values(spectra, context)[0][1][0]).isZero();
        assertThat(new ImaginaryCoherence().values(spectra, context)[1][1][0]).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void aBandIsTheMeanOverItsFrequencies() {
        Trial trial = five(Map.of(
                "measures", "dtf", "bands", "alpha", "frequencies", Map.of("from", 8.005, "to", 13, "step", 0.01)));
        double mean = trial.table("connectivity").stream()
                .limit(500)
                .mapToDouble(row -> row.number("value"))
                .average()
                .orElseThrow();
        assertThat(trial.table("connectivity-bands").get(0).number("value")).isCloseTo(mean, within(1e-3));
        assertThat(trial.table("connectivity-bands")).hasSize(20).noneMatch(row -> row.has("p"));
    }

    /** The share of p-values within 0.05, and of segments with any discovery, should each be near 5% or below. */
    @ParameterizedTest
    @CsvSource({
        "pdc, true, 4, 500",
        "pdc, true, 4, 4000",
        "dtf, true, 4, 500",
        "coherence, false, 3, 300",
        "pdc, false, 3, 300"
    })
    void uncoupledChannelsGiveTheClaimedErrorRate(String measure, boolean asymptotic, int channels, int length) {
        int segments = asymptotic ? 600 : 200;
        Trial trial = Systems.after(
                Map.of("order", 2),
                new Connectivity(),
                Map.of(
                        "measures",
                        measure,
                        "significance",
                        true,
                        "asymptotic",
                        asymptotic,
                        "surrogates",
                        39,
                        "frequencies",
                        List.of(0, 10, 30),
                        "bands",
                        "alpha",
                        "band-step",
                        1),
                Systems.segment(Systems.uncoupled(channels), segments * length, 2)
                        .windows(length, length)
                        .toArray(Segment[]::new));
        for (String table : List.of("connectivity", "connectivity-bands")) {
            List<Row> rows = trial.table(table);
            double single = rows.stream().filter(row -> row.number("p") <= 0.05).count() / (double) rows.size();
            double any = rows.stream()
                            .filter(row -> row.flag("significant"))
                            .map(row -> row.text("start"))
                            .distinct()
                            .count()
                    / (double) segments;
            assertThat(single).isBetween(table.equals("connectivity") ? 0.035 : 0.02, 0.065);
            // Three standard errors of a share of 5%.
            assertThat(any).isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / segments));
        }
    }

    @Test
    void surrogatesFindCoupledChannels() {
        double[][][] a = Systems.uncoupled(3);
        a[0][1][0] = 0.3;
        Trial trial = Systems.after(
                Map.of("order", 2),
                new Connectivity(),
                Map.of("measures", "coherence", "significance", true, "bands", ALL),
                Systems.segment(a, 2000, 1));
        assertThat(links(trial.table("connectivity-bands").stream().filter(row -> row.flag("significant"))))
                .containsExactly("AB", "BA");
    }

    @ParameterizedTest
    @CsvSource({"pdc, 8, 13, 1", "coherence, 8, 13, 0", "pdc, 1, 40, 0", "pdc, 10, 50, 0"})
    void directedMeasuresWarnAfterANarrowBandPass(String measure, double low, double high, int warnings) {
        Segment filtered =
                Systems.segment(Systems.uncoupled(2), 1000, 1).with(new Filtering("bandpass", low, high, false));
        assertThat(Systems.after(Map.of("order", 2), new Connectivity(), Map.of("measures", measure), filtered)
                        .warnings())
                .hasSize(warnings);
    }

    /** A lab's measure: the size of the transfer function. */
    @Provides(name = "gain", summary = "A lab's measure.")
    private record Gain(Optional<Basis> basis, UnaryOperator<double[][][]> fault) implements Measure {
        @Override
        public double[][][] values(Spectra spectra, Context context) {
            return fault.apply(Measures.atEachFrequency(spectra, context, k -> Measures.power(spectra.transfer(k))));
        }
    }

    private static Segment aDrivesB(long seed) {
        double[][][] a = Systems.uncoupled(3);
        a[0][1][0] = 0.3;
        return Systems.segment(a, 2000, seed);
    }

    private static Trial withGain(Gain gain, boolean asymptotic) {
        Trial trial = Systems.trial(Map.of("order", 2), gain);
        Trial step = trial.then(Map.of(
                "measures",
                List.of("coherence", "gain"),
                "bands",
                "alpha",
                "significance",
                true,
                "asymptotic",
                asymptotic,
                "surrogates",
                39));
        step.run(new Connectivity(), trial.run(new Var(), aDrivesB(1)));
        return step;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLabsMeasureGetsEveryTest(boolean asymptotic) {
        Trial trial = withGain(new Gain(Optional.of(Measure.Basis.TRANSFER), values -> values), asymptotic);
        List<Row> rows = rows(trial, "connectivity-bands", "gain");
        assertThat(links(rows.stream().filter(row -> row.flag("leading")))).containsExactly("AB");
        assertThat(rows.get(0).flag("significant")).isTrue();
        assertThat(rows).allMatch(row -> row.has("excess") != asymptotic);
        assertThat(rows(trial, "connectivity-bands", "coherence"))
                .allMatch(row -> row.has("excess") && !row.has("lead"));
        assertThat(new Connectivity()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences()
                        .get(0))
                .startsWith("A leads B;");
        assertThat(new Connectivity()
                        .procedure(trial.tables(), trial.settings())
                        .toString()
                        .contains("Wald"))
                .isEqualTo(asymptotic);
    }

    @Test
    void aMeasuresCrashIsNotBadInput() {
        RuntimeException crash = new ArithmeticException();
        assertThatThrownBy(() -> withGain(
                        new Gain(Optional.empty(), values -> {
                            throw crash;
                        }),
                        false))
                .isSameAs(crash);
        assertThatThrownBy(() -> withGain(new Gain(Optional.empty(), values -> new double[1][1][1]), false))
                .isNotInstanceOf(InputException.class)
                .hasMessageContaining("'gain'");
        assertThatThrownBy(() -> withGain(
                        new Gain(Optional.empty(), values -> {
                            values[0][0][1] = Double.NaN;
                            return values;
                        }),
                        false))
                .hasMessageContaining("'gain' gives NaN");
    }

    @Test
    void mixingRelatesChannelsButGivesNoLead() {
        double[][][] a = Systems.uncoupled(3);
        a[0][1][1] = 0.5;
        a[0][2][2] = 1.7;
        double[][] x = Matrices.product(
                new double[][] {{1, 0.5, 0.2}, {0.5, 1, 0.5}, {0.2, 0.5, 1}}, Systems.simulate(a, 60_000, 1));
        Trial trial = Systems.after(
                Map.of("order", 2),
                new Connectivity(),
                Map.of(
                        "measures",
                        List.of("gpdc", "dtf"),
                        "bands",
                        "alpha",
                        "band-step",
                        2,
                        "significance",
                        true,
                        "surrogates",
                        19),
                Trial.segment(Systems.RATE, x).windows(1000, 1000).toArray(Segment[]::new));
        List<Row> rows = trial.table("connectivity-bands");
        assertThat(rows.stream().filter(row -> row.number("p") <= 0.05)).hasSizeGreaterThan(rows.size() / 2);
        assertThat(rows.stream().filter(row -> row.number("p_lead") <= 0.05)).hasSizeLessThan(rows.size() * 8 / 100);
        assertThat(trial.table("connectivity-leads")).hasSize(12).noneMatch(row -> row.flag("leading"));
    }

    @Test
    void withoutATestPhasesAreSetSideBySideAndNoDirectionIsNamed() {
        Mark mark = new Mark(0, 0, "m");
        Trial trial = Systems.after(
                Map.of("order", 2),
                new Connectivity(),
                Map.of(),
                Systems.segment(Systems.uncoupled(3), 2000, 2).with(new Event(1, "before", mark, 0)),
                aDrivesB(1).with(new Event(1, "during", mark, 0)));
        Settings settings = trial.then(Map.of()).settings();
        assertThat(new Connectivity()
                        .answer(trial.tables(), settings)
                        .orElseThrow()
                        .sentences())
                .singleElement()
                .asString()
                .matches(
                        "Over all pairs of channels, mean alpha coherence is 0.0\\d+ in 'before' and 0.[1-9]\\d* in 'during'.");
        assertThat(new Connectivity().procedure(trial.tables(), settings).toString())
                .doesNotContain("surrogates", "lead");
    }

    @Test
    void aTrackedModelIsMeasuredButNotTested() {
        Trial trial = Systems.trial(Map.of("order", 2));
        Segment tracked = trial.run(new Var(), aDrivesB(1)).get(0).with(Fitted.TRACKED, true);
        trial.then(Map.of()).run(new Connectivity(), tracked);
        assertThat(trial.table("connectivity-bands")).isNotEmpty();
        assertThatThrownBy(() -> trial.then(Map.of("significance", true)).run(new Connectivity(), tracked))
                .hasMessageContaining("tracked");
    }
}
