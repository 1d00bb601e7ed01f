package org.neurolag.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Column;
import org.neurolag.api.Label;
import org.neurolag.api.Mark;
import org.neurolag.api.Provides;
import org.neurolag.api.Segment;
import org.neurolag.api.Step;
import org.neurolag.api.StepContext;
import org.neurolag.api.TableSpec;

/** What an entry, and BIDS's files beside a recording, add to it. */
class DescriptionTest {
    @Provides(name = "size", summary = "Has a column in microvolts, and fits or loses a model.")
    record Size(boolean fitsModel, boolean needsModel) implements Step {
        static final TableSpec TABLE =
                TableSpec.perSegment("size", "Sizes.", Column.number("power", "µV²", "A power."));

        @Override
        public List<TableSpec> tables() {
            return List.of(TABLE);
        }

        @Override
        public List<Segment> apply(Segment segment, StepContext context) {
            context.rows(TABLE, segment.place()).add(1.0);
            return List.of(segment);
        }
    }

    private static final String IEEG = "d/sub-1/ieeg/sub-1_task-a_";
    private Toy toy;

    @BeforeEach
    void install(@TempDir Path folder) {
        toy = new Toy(folder);
        toy.more.add(new Size(false, false));
        toy.write("a.toy", "A uV 1");
        toy.write("b.toy", "A uV 2");
    }

    private String warnings() {
        return String.join("\n", toy.cells("problems", "message"));
    }

    @Test
    void aConditionIsTheLastColumnOnlyWhereThereIsOne() throws IOException {
        toy.run("recordings: [{path: a.toy, subject: s, condition: =pre}, b.toy]\nsteps: [first]");
        assertThat(toy.cells("tables/first", "value", "condition")).containsExactly("1 =pre", "2 n/a");
        assertThat(toy.cells("tables/recordings", "subject_named", "condition"))
                .containsExactly("true =pre", "false n/a");
        Map<String, String> tables = toy.bytes();
        toy.run(Files.readString(toy.results().resolve("analysis.yaml")));
        assertThat(toy.bytes()).isEqualTo(tables);

        toy.run("recordings: {path: b.toy, subject: '{name}'}\nsteps: [first]");
        assertThat(toy.cells("tables/recordings", "subject", "subject_named")).containsExactly("b true");
        assertThat(toy.bytes().get("first.tsv")).contains("chance\n").doesNotContain("condition");
    }

    @Test
    void bidsGivesTheCondition() {
        toy.write(IEEG + "ieeg.toy", "A uV 1");
        toy.run("recordings: {path: d, condition: task}\nsteps: [first]");
        assertThat(toy.cells("tables/first", "condition")).containsExactly("a");
        assertThatThrownBy(() -> toy.analysis("recordings: {path: d, condition: session}\nsteps: [first]"))
                .hasMessageContaining("no session");
    }

    @Test
    void nullMeansNoneUnlessItIsQuoted() throws IOException {
        toy.run(
                "recordings: {path: a.toy, group: ~, subject: 'null'}\nchannels: null\nsteps: [first: {gain: null}, split: null]");
        toy.run(Files.readString(toy.results().resolve("analysis.yaml")));
        assertThat(toy.cells("tables/first", "subject", "group", "value")).containsExactly("null n/a 1");
    }

    @Test
    void tablesGiveTypesUnitsPositionsAndTheOnsetZone() {
        toy.write(IEEG + "ieeg.toy", "T3 ? 1\nT4 uV 2\nT4-T5 uV 3\nG1 uV 4");
        toy.write(
                IEEG + "channels.tsv",
                "name\ttype\tunits\tstatus_description\nT3\tSEEG\tmV\tnon-soz\nT4\tSEEG\tV\tresect,soz\nT4-T5\tSEEG\tn/a\tn/a\nG1\tECOG\tuV\tn/a");
        toy.write(
                "d/sub-1/ieeg/sub-1_space-ACPC_electrodes.tsv",
                "name\tx\ty\tz\tsoz\nT4\t1\t2\t3\tno\nT5\t3\t2\t3\tno\nG1\tn/a\tn/a\tn/a\tyes");
        toy.write("d/sub-1/ieeg/sub-1_space-ACPC_coordsystem.json", "{\"iEEGCoordinateUnits\": \"cm\"}");
        toy.run("recordings: d\nsteps: [first]");
        assertThat(toy.cells("tables/first", "value")).containsExactly("1000", "2", "3", "4");
        assertThat(toy.cells("tables/recording-channels", "channel", "type", "x", "onset_zone"))
                .containsExactly("T3 seeg n/a false", "T4 seeg 10 true", "T4-T5 seeg 20 true", "G1 ecog n/a true");

        toy.run("recordings: {path: d, onset-zone: [T2-3, T5]}\nsteps: [first]");
        assertThat(toy.cells("tables/recording-channels", "onset_zone"))
                .containsExactly("true", "false", "true", "false");
        assertThat(warnings()).contains("do not count: T2.");
        assertThatThrownBy(() -> toy.run("recordings: d\nchannels: [T7]\nsteps: [first]"))
                .hasMessageContaining("no channel 'T7'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "name\tx\ty\tz\tsoz\n"})
    void aTableWithoutElectrodesIsNotPassedOverInSilence(String table) {
        toy.write(IEEG + "ieeg.toy", "G1 uV 4");
        toy.write("d/sub-1/ieeg/sub-1_electrodes.tsv", table);
        toy.run("recordings: d\nsteps: [first]");
        assertThat(warnings()).contains("sub-1_electrodes.tsv lists no electrodes");
    }

    @Test
    void aCohortsSpellingNeverMakesAContactAScalpElectrode() {
        toy.write("scalp.toy", "T7 uV 1");
        toy.write(IEEG + "ieeg.toy", "T3 uV 2");
        toy.write(IEEG + "channels.tsv", "name\ttype\nT3\tSEEG");
        toy.write("old.toy", "T3 uV 3");
        toy.run("recordings: [scalp.toy, d, old.toy]\nsteps: [first]");
        assertThat(toy.cells("tables/first", "channel")).containsExactly("T7", "T3", "T7");
    }

    @ParameterizedTest
    @CsvSource({
        "epoched, 2, 0 2 4",
        "epoched, 5, 0",
        "epoched, 4, 0 4",
        "continuous, 2, 0",
        "discontinuous, 2, 0",
        "' Epoched. ', 2, 0 2 4",
        "ｅｐｏｃｈｅｄ, '\"2.0\"', 0 2 4"
    })
    void aSidecarSaysWhereTheSeamsAre(String type, String length, String starts) {
        toy.write(IEEG + "ieeg.toy", "A uV 1 2 3 4 5 6");
        toy.write("d/task-a_ieeg.json", "{\"RecordingType\": \"" + type + "\"}");
        toy.write(IEEG + "ieeg.json", "{\"EpochLength\": " + length + "}");
        toy.run("recordings: d\nsteps: [first]");
        assertThat(String.join(" ", toy.cells("tables/first", "start"))).isEqualTo(starts);
        assertThat(warnings().contains("'epoch-length'")).isEqualTo(length.equals("4") || type.equals("discontinuous"));
    }

    @Test
    void aColumnIsHeadedMicrovoltsOnlyIfItIs() {
        toy.write("volts.toy", "A n/a 1e-5 -2e-5");
        toy.run("recordings: [a.toy, volts.toy]\nsteps: [size]");
        assertThat(toy.bytes().get("size.json")).contains("a.u.²").doesNotContain("µV");
        assertThat(warnings()).contains("look like volts");
        toy.run("recordings: [a.toy, {path: volts.toy, unit: V}]\nsteps: [size]");
        assertThat(toy.bytes().get("size.json")).contains("µV²");
        assertThat(warnings()).doesNotContain("volts");
    }

    @Test
    void marksAreNamedMergedAndNearMissesTold() {
        toy.write(
                "m.toy",
                "A uV 1 2 3 4 5 6 7 8 9\nmark ictal@@A 1 3\nmark SZ1 2 3\nmark sz2 5 1\nmark Siezure 7 1\nmark pre-seizure 0 1");
        toy.run("recordings: m.toy\nmarks: {seizure: [ictal, 'sz*']}\nsteps: [first: {event: seizure}]");
        assertThat(toy.cells("tables/marks", "label", "event", "start", "end"))
                .contains("seizure 1 1 5", "seizure 2 5 6")
                .hasSize(4);
        assertThat(warnings())
                .contains("'Siezure' nearly match 'seizure'", "5 marks became 4")
                .doesNotContain("pre-seizure");
    }

    @Test
    void theMarksOfOneChannelCanBeAskedFor() {
        List<Mark> marks = List.of(new Mark(1, 0, "spike", List.of("F3")), new Mark(2, 0, "spike", List.of("F4")));
        assertThat(new Label("*@@f4").select(marks)).containsExactly(marks.get(1));
    }

    @Test
    void startsAndEndsPairWithinTheirChannel() {
        toy.write(
                "m.toy",
                "A uV 1 2 3 4 5 6 7 8 9 1 2 3\nmark sz~start@@A 1 0\nmark sz~start@@B 3 0\nmark sz~end@@A 7 0\nmark sz~end@@B 9 0");
        for (String names : List.of("{seizure: sz}", "{seizure: {start: '*start', end: '*end'}}")) {
            toy.run("recordings: m.toy\nmarks: " + names + "\nsteps: [size]");
            assertThat(toy.cells("tables/marks", "label", "start", "end")).containsExactly("seizure 1 9");
            assertThat(toy.cells("problems", "severity")).doesNotContain("warning");
        }
    }
}
