package org.neurolag.onset.localise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neurolag.api.Column;
import org.neurolag.api.Place;
import org.neurolag.api.Row;
import org.neurolag.api.Settings;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.onset.Hemispheres;
import org.neurolag.onset.departure.Onset;
import org.neurolag.testkit.Trial;

class LocaliseTest {
    private static final List<String> NAMES = List.of("A1", "A2", "A3", "A4", "B1", "B2", "B3", "B4");
    private static final TableSpec SCORES = TableSpec.perSegment(
            "scores", "", TableSpec.CHANNEL, Column.number("power", "", ""), Column.number("delay", "", ""));

    /** A recording with seizures at 100 s and 200 s, whose onset zone is A1 and A2. */
    private static Trial recording(Map<String, ?> settings) {
        Trial trial = Trial.of(settings);
        Place whole = place(null, 0, 300);
        Object[] about = new Object[Tables.RECORDINGS.ownColumns().size()];
        about[Tables.RECORDINGS.ownColumns().indexOf(Tables.RECORDINGS.column("rate"))] = 100.0;
        trial.rows(Tables.RECORDINGS, whole).add(about);
        trial.rows(Tables.MARKS, place(1, 100, 130)).add("seizure");
        trial.rows(Tables.MARKS, place(2, 200, 230)).add("seizure");
        NAMES.forEach(name ->
                trial.rows(Tables.CHANNELS, whole).add(name, "seeg", "µV", null, null, null, name.matches("A[12]")));
        return trial;
    }

    private static Place place(Integer event, double start, double end) {
        return new Place("r", "s", null, event, null, start, end);
    }

    private static void add(Trial trial, Place place, double... power) {
        for (int i = 0; i < power.length; i++) {
            trial.rows(SCORES, place).add(NAMES.get(i), power[i], power[i] > 6 ? 10 - power[i] : null);
        }
    }

    @Test
    void averagesTheSpanAndScoresItAgainstTheZone() {
        Trial trial = recording(Map.of("table", "scores", "value", "power"));
        add(trial, place(null, 98, 101), 0, 0, 0, 0, 0, 0, 0, 99);
        add(trial, place(null, 100, 102), 9, 7, 6, 5, 4, 3, 2, 1);
        add(trial, place(null, 103, 105), 7, 7, 6, 5, 4, 3, 2, 1);
        add(trial, place(null, 200, 202), 8, 6, 7, 5, 4, 3, 2, 1);
        new Localise().summarise(trial);

        assertThat(trial.table("localise").get(0).number("value")).isEqualTo(8);
        assertThat(trial.table("localise-course"))
                .extracting(row -> row.number("time"))
                .containsOnly(1.0, 2.0, 5.0);
        List<Row> scores = trial.table("localise-scores");
        // Of the 28 ways to choose two of eight channels, one does as well as the first seizure, and two as the second.
        assertThat(scores).extracting(row -> row.number("auc")).containsExactly(1.0, 11 / 12.0);
        assertThat(scores.get(0).number("p")).isCloseTo(1 / 28.0, within(1e-12));
        assertThat(scores.get(1).number("p")).isCloseTo(2 / 28.0, within(1e-12));
        assertThat(scores.get(0).number("p_shift")).isEqualTo(1 / 8.0);
        Row agreement = trial.table("localise-agreement").get(0);
        assertThat(agreement.number("correlation")).isCloseTo(1 - 6 * 2 / (8 * 63.0), within(1e-12));
        assertThat(agreement.number("overlap")).isEqualTo(0.5);
        assertThat(new Localise()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences())
                .contains(
                        "The seizures partly agree: they share 50% of their top 2 channels.",
                        "Ranked first most often: A1 (2 of 2 seizures) by power.");
    }

    @Test
    void aMinusRanksTheLowestFirstAndAChannelWithoutAValueGetsNoRank() {
        Trial trial = recording(Map.of("table", "scores", "value", List.of("power", "-delay")));
        add(trial, place(1, 98, 106), 8, 9, 6, 5, 4, 3, 2, 1);
        new Localise().summarise(trial);
        assertThat(trial.table("localise"))
                .filteredOn(row -> row.text("method").equals("lowest delay"))
                .extracting(row -> row.text("channel") + " " + row.text("rank"))
                .startsWith("A2 1", "A1 2", "A3 n/a");
        assertThat(trial.table("localise-agreement").get(0).number("overlap")).isEqualTo(1);
        assertThat(trial.warnings()).singleElement().asString().contains("seizure 2 of r");
    }

    private static String told(Trial trial) {
        new Localise().summarise(trial);
        return String.join(
                " ",
                new Localise()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences());
    }

    /** Nineteen channels with one value, but for the one that leads and the last. */
    private static void addTies(Trial trial, int event, int leader, Double tied, Double last) {
        for (int i = 0; i < 19; i++) {
            trial.rows(SCORES, place(event, 100 * event, 100 * event + 5))
                    .add("E" + i, i == leader ? Double.valueOf(1) : i == 18 ? last : tied, null);
        }
    }

    @Test
    void tiedChannelsAreNoAgreement() {
        for (Double[] rest : new Double[][] {{null, null}, {0.0, 0.0}, {0.0, -1.0}}) {
            for (int second : List.of(0, 1)) {
                Trial trial = recording(Map.of("table", "scores", "value", "power"));
                addTies(trial, 1, 0, rest[0], rest[1]);
                addTies(trial, 2, second, rest[0], rest[1]);
                assertThat(told(trial))
                        .startsWith(
                                second == 0
                                        ? "The seizures agree: they share 100%"
                                        : "The seizures disagree: they share 0%");
            }
        }
    }

    @Test
    void rankingsWithDifferentFirstsOnlyPartlyAgree() {
        Trial trial = recording(Map.of("table", "scores", "value", "power"));
        add(trial, place(1, 100, 105), 9, 8, 6, 5, 4, 3, 2, 1);
        add(trial, place(2, 200, 205), 8, 9, 6, 5, 4, 3, 2, 1);
        assertThat(told(trial))
                .contains(
                        "partly agree: they share 100% of their top 2 channels, but differ on the first.",
                        "A1 and A2 (each in 1 of 2 seizures)");
    }

    @Test
    void refusesARowThatIsFarLongerThanTheSpanOrServesTwoSeizures() {
        for (Place place : List.of(place(null, 0, 300), place(1, 80, 120))) {
            Trial trial = recording(Map.of("table", "scores", "value", "power"));
            add(trial, place, 1, 2, 3, 4);
            assertThatThrownBy(() -> told(trial)).hasMessageContainingAll("cannot rank the 5 s", "'around'");
        }
        Trial wide = recording(Map.of("table", "scores", "value", "power", "from", "-200 s", "to", "200 s"));
        add(wide, place(null, 0, 300), 1, 2, 3, 4);
        assertThatThrownBy(() -> told(wide)).hasMessageContaining("both seizures 1 and 2");
    }

    @Test
    void aChannelThatMostSeizuresLackDoesNotWin() {
        Trial trial = recording(Map.of("table", "scores", "value", "power"));
        for (int event = 1; event <= 5; event++) {
            if (event > 2) {
                trial.rows(Tables.MARKS, place(event, 100 * event, 100 * event + 30))
                        .add("seizure");
            }
            add(
                    trial,
                    place(event, 100 * event, 100 * event + 5),
                    event < 5 ? new double[] {4, 3, 2, 1} : new double[] {4, 3, 2, 1, 9});
        }
        assertThat(told(trial)).contains("most often: A1 (4 of 5 seizures) by power.");
    }

    /** The first channel joins at 12 s, and the second has the highest score over the span of 'onset'. */
    private static Trial joiningLate(double span, Map<String, ?> settings) {
        TableSpec onsets = new Onset()
                .tables().stream()
                        .filter(table -> table.name().equals("onset-channels"))
                        .findFirst()
                        .orElseThrow();
        Trial trial = recording(settings);
        for (int event : List.of(1, 2)) {
            for (int i = 0; i < 4; i++) {
                double score = i == 1 ? 1 : -i;
                trial.rows(onsets, place(event, 100 * event - 20, 100 * event + 20))
                        .add(NAMES.get(i), score, 1, i == 0 ? 12.0 : null, score, span);
            }
        }
        return trial;
    }

    @Test
    void theScoreIsJudgedAndLabelledByItsOwnSpan() {
        Trial early = joiningLate(5, Map.of("from", "10 s", "to", "15 s"));
        assertThat(told(early)).contains("name no place").doesNotContain("A2");
        assertThat(early.table("localise").get(0).place()).isEqualTo(place(1, 100, 105));
        assertThat(early.warnings()).singleElement().asString().contains("first 5 s", "not of 10 s to 15 s");

        Trial matched = joiningLate(15, Map.of("to", "15 s"));
        assertThat(told(matched)).contains("A2 (2 of 2 seizures) by onset score and line length");
        assertThat(matched.warnings()).isEmpty();

        assertThat(told(joiningLate(5, Map.of("value", List.of("score", "-recruited")))))
                .contains("A1 (2 of 2 seizures) by lowest recruited.", "No place is named by onset score");
    }

    private static boolean bothSides(String type, String recorded, String... first) {
        Trial trial = Trial.of(Map.of());
        Stream.of(recorded.split(" ", -1))
                .forEach(name ->
                        trial.rows(Tables.CHANNELS, place(null, 0, 1)).add(name, type, "µV", null, null, null, null));
        return new Hemispheres(trial.tables()).areBoth("r", Stream.of(first));
    }

    @Test
    void onlyScalpElectrodesHaveSides() {
        assertThat(bothSides("eeg", "F7 F8 T4 Cz", "F8", "F7")).isTrue();
        assertThat(bothSides("eeg", "F7 F8 T4 Cz", "F8-T4", "F7-T3")).isTrue();
        assertThat(bothSides("eeg", "F7 F8 T4 Cz", "F8", "T4", "Cz")).isFalse();
        assertThat(bothSides("eeg", "F1 F2 F3 F4", "F1", "F2")).isFalse();
        assertThat(bothSides("seeg", "F7 F8", "F7", "F8")).isFalse();
    }

    @Test
    void equalValuesAreNoFinding() {
        Trial trial = recording(Map.of("table", "scores", "value", "power"));
        add(trial, place(1, 100, 102), new double[8]);
        add(trial, place(2, 200, 202), new double[8]);
        new Localise().summarise(trial);
        assertThat(trial.table("localise-scores"))
                .hasSize(2)
                .allMatch(row -> row.number("auc") == 0.5 && row.number("p") == 1);
        assertThat(trial.table("localise-agreement")).isEmpty();
    }

    @Test
    void aBipolarChannelIsInTheZoneIfEitherContactIs() {
        Zones zones = new Zones(recording(Map.of()).tables());
        assertThat(zones.holds("r", "A2-A3")).contains(true);
        assertThat(zones.holds("r", "A3-A4")).contains(false);
        assertThat(zones.holds("r", "C1-C2")).isEmpty();
    }

    @Test
    void phasesAreNotAveraged() {
        Trial trial = recording(Map.of("table", "scores", "value", "power", "from", "-5 s"));
        add(trial, new Place("r", "s", null, 1, "before", 96, 100), 1, 2);
        add(trial, new Place("r", "s", null, 1, "during", 100, 104), 1, 2);
        assertThatThrownBy(() -> new Localise().summarise(trial)).hasMessageContaining("before and during");
    }

    @Test
    void aMistypedColumnIsRefusedBeforeAnythingRuns() {
        Settings settings = Settings.of(Map.of("table", "scores", "value", List.of("power", "dealy")));
        assertThatThrownBy(() -> new Localise().check(settings, List.of(SCORES)))
                .hasMessageContaining("delay");
        assertThatThrownBy(() -> new Localise().check(Settings.of(Map.of()), List.of(SCORES)))
                .hasMessageContaining("nothing to rank");
    }
}
