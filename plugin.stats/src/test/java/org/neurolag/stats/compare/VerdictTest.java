package org.neurolag.stats.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Column;
import org.neurolag.api.Filtering;
import org.neurolag.api.Place;
import org.neurolag.api.Row;
import org.neurolag.api.Rows;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.stats.FittedModels;
import org.neurolag.testkit.Trial;

/** What may be claimed, and in which words. */
class VerdictTest {
    private static final TableSpec BANDS = TableSpec.perSegment(
            "spectrum-bands",
            "",
            TableSpec.CHANNEL,
            Column.text("band", ""),
            Column.number("power", "µV²", ""),
            Column.number("peak", "", ""),
            TableSpec.CONDITION);

    private static Trial trial(String value, String between) {
        return Trial.of(Map.of(
                "table", "spectrum-bands", "value", value, "by", List.of("channel", "band"), "between", between));
    }

    /** Alpha at O1 grows by a factor, and nothing else changes. */
    private static void write(Trial trial, Place place, String condition, int subject, double factor) {
        for (String channel : List.of("Fz", "O1")) {
            double value = (10 + subject) * (channel.equals("O1") ? factor : 1);
            trial.rows(BANDS, place).add(channel, "alpha", value, value, condition);
        }
    }

    private static Trial eyes(int subjects) {
        Trial trial = trial("power", "condition");
        for (int s = 0; s < subjects; s++) {
            write(trial, new Place("o" + s, "s" + s, null, null, null, 0, 60), "open", s, 1);
            write(trial, new Place("c" + s, "s" + s, null, null, null, 0, 60), "closed", s, 18);
        }
        return trial;
    }

    private static String said(Trial trial) {
        new Compare().check(trial.settings(), List.of(BANDS));
        new Compare().summarise(trial);
        return String.join(
                " ",
                new Compare()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences());
    }

    @Test
    void conditionsPairBySubject() {
        Trial trial = eyes(6);
        assertThat(said(trial))
                .startsWith(
                        "Alpha power at O1 is 18 times higher in 'closed' than in 'open' (median 225 against 12.5 µV²), in 6 subjects.")
                .contains("is shown at", "95% interval 170 to 255", "p = 0.031");
        assertThat(trial.warnings()).isEmpty();
        assertThat(trial.table("compare-wilcoxon"))
                .extracting(row -> row.flag("significant"))
                .containsExactly(false, true);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void tooFewSubjectsGetADescription(int subjects) {
        Trial trial = eyes(subjects);
        assertThat(said(trial))
                .startsWith(subjects == 1 ? "Alpha power at O1" : "With 5 subjects, no test can show")
                .contains("power at O1 is 18 times higher in 'closed'", "too few", "at least 6 subjects")
                .doesNotContain("is shown", "No difference");
        assertThat(trial.table("compare-wilcoxon")).noneMatch(row -> row.has("low"));
    }

    @Test
    void aSubjectWhoCountsTwiceWithholdsTheVerdict() {
        Trial trial = trial("power", "phase");
        for (int e = 0; e < 8; e++) {
            write(trial, new Place("r" + e, "s" + e / 2, null, 1, "before", 0, 10), "rest", e, 1);
            write(trial, new Place("r" + e, "s" + e / 2, null, 1, "during", 10, 20), "rest", e, 2);
        }
        assertThat(said(trial))
                .contains(
                        "cannot show",
                        "8 pairs from 4 subjects",
                        "'unit: subject'",
                        "By subject the difference is 13.5 µV², with p = 0.13")
                .doesNotContain("is shown");
        Row row = trial.table("compare-wilcoxon").get(1);
        assertThat(Stream.of("condition", "p_max", "p_max_by_subject", "withheld")
                        .map(row::text))
                .containsExactly("rest", "0.0078125", "0.125", "repeated-subject");
    }

    @Test
    void manyEventsOfFewSubjectsAreStillTooFew() {
        Trial trial = trial("power", "phase");
        for (int e = 0; e < 8; e++) {
            write(trial, new Place("r" + e, "s" + e / 2, null, 1, "before", 0, 10), "rest", e, 1);
            write(trial, new Place("r" + e, "s" + e / 2, null, 1, "during", 10, 20), "rest", e, e % 2 == 0 ? 1.5 : 0.6);
        }
        assertThat(said(trial))
                .contains("With 4 subjects, no test can", "at least 6 subjects")
                .doesNotContain("No difference");
    }

    @ParameterizedTest
    @CsvSource({"peak, 30, false", "peak, 10, true", "power, 30, true"})
    void unequalLengthsWithholdItWhereTheyMatter(String value, double length, boolean shown) {
        Trial trial = trial(value, "group");
        for (int s = 0; s < 5; s++) {
            write(trial, new Place("a" + s, "a" + s, "controls", null, null, 0, 10), "rest", s, 1);
            write(trial, new Place("b" + s, "b" + s, "patients", null, null, 0, length), "rest", s, 3);
        }
        String said = said(trial);
        assertThat(said.contains("is shown")).isEqualTo(shown);
        assertThat(said.contains("differ in length")).isEqualTo(!shown);
        assertThat(trial.warnings()).hasSize(shown ? 0 : 1);
    }

    @Test
    void aLinkWithoutDirectionIsNamedOnce() {
        TableSpec links = TableSpec.perSegment(
                "links",
                "",
                Column.text("measure", ""),
                TableSpec.SOURCE,
                TableSpec.TARGET,
                Column.number("value", "", ""));
        Trial trial =
                Trial.of(Map.of("table", "links", "value", "value", "by", List.of("measure", "source", "target")));
        for (int phase = 0; phase < 2; phase++) {
            Rows rows = trial.rows(links, new Place("r", "r", null, 1, "p" + phase, 0, 1));
            rows.add("coherence", "A", "B", 0.5 * phase);
            rows.add("coherence", "B", "A", 0.5 * phase);
            rows.add("pdc", "A", "B", 0.1 * phase);
            rows.add("pdc", "B", "A", 0.2 * phase);
        }
        new Compare().summarise(trial);
        assertThat(new Compare()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences()
                        .toString())
                .contains(
                        "Coherence between A and B is higher",
                        "largest of 3",
                        "pdc from B to A, +0.2; pdc from A to B");
    }

    @Test
    void rawLinksAdviseTheExcess() {
        TableSpec links = TableSpec.perSegment(
                "connectivity-bands", "", Column.number("value", "", ""), Column.number("excess", "", ""));
        for (String value : List.of("value", "excess")) {
            Trial trial = Trial.of(Map.of("table", links.name(), "value", value));
            Stream.of("a", "b")
                    .forEach(phase -> trial.rows(links, new Place("r", "r", null, 1, phase, 0, 1))
                            .add(1, 0));
            new Compare().summarise(trial);
            assertThat(trial.warnings())
                    .filteredOn(text -> text.contains("'value: excess'"))
                    .hasSize(value.equals("value") ? 1 : 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"80, 2040, false", "40, 9000, true"})
    void aPooledModelIsAsLongAsItsEpochsAndNotItsSpan(double seconds, double span, boolean shown) {
        Trial trial = trial("peak", "phase");
        for (int s = 0; s < 6; s++) {
            Place before = new Place("s" + s, "s" + s, null, null, "before", 960, 960 + span);
            Place during = new Place("s" + s, "s" + s, null, null, "during", 1000, 3020);
            FittedModels.add(trial, before, seconds, 256);
            FittedModels.add(trial, during, 40, 256);
            write(trial, before, "rest", s, 1);
            write(trial, during, "rest", s, 3);
        }
        assertThat(said(trial)).contains(shown ? "A difference is shown" : "differ in length");
        assertThat(trial.warnings()).hasSize(shown ? 0 : 1);
    }

    /** Controls are recorded at 256 Hz and patients at 512 Hz; all are then brought to one rate, unless that is 0. */
    @ParameterizedTest
    @CsvSource({
        "0, true, false",
        "0, false, false",
        "256, true, true",
        "256, false, true",
        "128, true, true",
        "512, true, false"
    })
    void unequalRatesWithholdItUntilAllHaveTheLowest(double resampled, boolean modelled, boolean shown) {
        Trial trial = trial("power", "group");
        for (int s = 0; s < 10; s++) {
            double rate = s < 5 ? 256 : 512;
            Place place = new Place("s" + s, "s" + s, s < 5 ? "controls" : "patients", null, null, 0, 60);
            trial.rows(Tables.RECORDINGS, place).add("file", "EDF", 2, rate, 60, true);
            if (resampled > 0 && resampled != rate) {
                trial.rows(Filtering.TABLE, place).add("resample", 0, Math.min(rate, resampled) / 2, false);
            }
            if (modelled) {
                FittedModels.add(trial, place, 60, resampled > 0 ? resampled : rate);
            }
            write(trial, place, "rest", s % 5, s < 5 ? 1 : 3);
        }
        assertThat(said(trial)).contains(shown ? "A difference is shown" : "Put 'resample' first");
        assertThat(trial.table("compare-mann-whitney").get(1).text("withheld"))
                .isEqualTo(shown ? "n/a" : "unequal-rates");
        assertThat(trial.warnings()).hasSize(shown ? 0 : 1);
    }

    private static void pair(Trial trial, int subject, String channel, double difference) {
        for (int phase = 0; phase < 2; phase++) {
            trial.rows(BANDS, new Place("s" + subject, "s" + subject, null, 1, "p" + phase, 0, 10))
                    .add(channel, "alpha", 1 + phase * difference, 0, null);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChannelThatFewHaveHidesNothing(boolean clusters) {
        Trial trial = Trial.of(Map.of("table", BANDS.name(), "value", "power", "by", "channel", "clusters", clusters));
        for (int s = 0; s < 12; s++) {
            pair(trial, s, "AD1", 1 + s);
        }
        pair(trial, 0, "AD2", 1);
        pair(trial, 1, "AD2", 1.05);
        assertThat(said(trial)).contains("A difference is shown").doesNotContain("corrected over");
        List<Row> tests = trial.table("compare-wilcoxon");
        assertThat(tests.get(0).number("p_verdict")).isEqualTo(1.0 / 2048);
        assertThat(Stream.of("p_max", "cluster", "withheld").map(tests.get(1)::text))
                .containsExactly("1", "n/a", "too-few");
        assertThat(tests.get(1).number("t")).isBetween(40.99, 41.01);
        assertThat(trial.warnings()).singleElement().asString().contains("Too few subjects have a value at AD2");
    }

    @Test
    void subjectsWhoShareNoContactAreTooFew() {
        Trial trial = trial("power", "phase");
        for (int s = 0; s < 8; s++) {
            pair(trial, s, "G" + s, 1 + s);
        }
        assertThat(said(trial)).contains("too few", "each takes at least 6").doesNotContain("No difference");
        assertThat(trial.warnings()).singleElement().asString().contains("the same channels");
    }

    @Test
    void aDifferenceThatIsNotTheGapBetweenMediansIsExplained() {
        Trial trial = trial("power", "phase");
        List.of(0, 1, 2).forEach(s -> pair(trial, s, "Cz", s < 2 ? 1 : 9));
        assertThat(said(trial)).contains("not the gap between the medians");
        assertThat(said(eyes(6))).doesNotContain("Hodges");
    }
}
