package org.neurolag.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.neurolag.api.Chart;
import org.neurolag.api.Chosen;
import org.neurolag.api.Cohort;
import org.neurolag.api.Column;
import org.neurolag.api.Context;
import org.neurolag.api.Criterion;
import org.neurolag.api.Epochs;
import org.neurolag.api.Estimator;
import org.neurolag.api.Fit;
import org.neurolag.api.InputException;
import org.neurolag.api.Measure;
import org.neurolag.api.Method;
import org.neurolag.api.Provides;
import org.neurolag.api.Report;
import org.neurolag.api.Results;
import org.neurolag.api.Segment;
import org.neurolag.api.Settings;
import org.neurolag.api.Spectra;
import org.neurolag.api.Step;
import org.neurolag.api.StepContext;
import org.neurolag.api.Summary;
import org.neurolag.api.TableSpec;
import org.neurolag.api.VarModel;
import org.neurolag.api.Writer;

/** Each check must be able to fail. */
class ContractsTest {
    @Provides(name = "sound", summary = "Least squares.")
    static class Sound implements Estimator {
        @Override
        public VarModel fit(Epochs data, int order, Context context) {
            if (data.rows(order) <= (long) order * data.channels()) {
                throw new InputException("Too short.");
            }
            return ModelChecks.REFERENCE.fit(data, order, context);
        }
    }

    @Provides(name = "transposed", summary = "Mixes up source and target.")
    static class Transposed extends Sound {
        @Override
        public VarModel fit(Epochs data, int order, Context context) {
            VarModel model = super.fit(data, order, context);
            return new VarModel(
                    IntStream.rangeClosed(1, order)
                            .mapToObj(lag -> transpose(model.coefficients(lag)))
                            .toArray(double[][][]::new),
                    model.noise());
        }
    }

    @Provides(name = "careless", summary = "Writes into its input, and does not look at its length.")
    static class Careless extends Sound {
        @Override
        public VarModel fit(Epochs data, int order, Context context) {
            data.list().get(0)[0][order] = 0;
            return super.fit(data, order, context);
        }
    }

    @Provides(name = "stateful", summary = "Remembers its calls.")
    static class Stateful implements Criterion {
        private final AtomicInteger calls = new AtomicInteger();

        @Override
        public double score(Fit fit, Context context) {
            return fit.residualCovariance()[0][0] + 1e-9 * calls.incrementAndGet();
        }
    }

    @Provides(name = "ratio", summary = "Divides by a sample.")
    static class Ratio implements Step {
        static final TableSpec TABLE = TableSpec.perSegment(
                        "ratio", "A ratio.", Column.number("value", "", "The ratio."))
                .drawnAs(Chart.histogram("Ratio", "valeu"));

        @Override
        public List<TableSpec> tables() {
            return List.of(TABLE);
        }

        @Override
        public List<Segment> apply(Segment segment, StepContext context) {
            context.rows(TABLE, segment.place()).add(1 / segment.read()[0][0]);
            return List.of(segment);
        }
    }

    @Provides(name = "backwards", summary = "Mixes up source and target.")
    static class Backwards implements Measure {
        @Override
        public double[][][] values(Spectra spectra, Context context) {
            return IntStream.range(0, spectra.frequencies().length)
                    .mapToObj(f -> transpose(spectra.filter(f).re()))
                    .toArray(double[][][]::new);
        }
    }

    @Provides(name = "total", summary = "Expects a number in every cell.")
    static class Total implements Summary {
        @Override
        public void summarise(Cohort cohort) {
            cohort.note(""
                    + cohort.tables()
                            .rows("var")
                            .mapToDouble(row -> row.number("order"))
                            .sum());
        }
    }

    @Provides(name = "running", summary = "Remembers its calls.")
    static class Running implements Summary {
        private final AtomicInteger calls = new AtomicInteger();

        @Override
        public void summarise(Cohort cohort) {
            cohort.rows(TableSpec.of("calls", "A count.", Column.integer("n", "It.")))
                    .add(calls.incrementAndGet());
        }
    }

    @Provides(name = "hasty", summary = "Writes the first block of the first segment.")
    static class Hasty implements Writer {
        @Override
        public String extension() {
            return "txt";
        }

        @Override
        public void write(List<Segment> segments, Path file, Context context) throws IOException {
            Files.writeString(
                    file,
                    Arrays.deepToString(segments.get(0).blocks(4096).findFirst().orElseThrow()));
        }
    }

    @Provides(name = "raw", summary = "Pastes text into a page, and tidies up too much.")
    static class Raw implements Report {
        @Override
        public void write(Results results, Path folder, Context context) throws IOException {
            Files.writeString(
                    folder.resolve("raw.html"),
                    "<p>" + results.sections().get(0).findings());
            Files.delete(folder.resolve("problems.tsv"));
        }
    }

    @Provides(name = "mute", summary = "Writes nothing.")
    static class Mute implements Report {
        @Override
        public void write(Results results, Path folder, Context context) {}
    }

    private static List<String> failures(Method method) {
        List<String> failed = new ArrayList<>();
        new Contracts()
                .apply(new Chosen<>("", method, Settings.of(Map.of())), List.of())
                .forEach((name, check) -> {
                    try {
                        check.call().ifPresent(skipped -> failed.add("skipped " + name));
                    } catch (Exception | AssertionError e) {
                        failed.add(name);
                    }
                });
        return failed;
    }

    @Test
    void passesASoundEstimator() {
        assertThat(failures(new Sound())).isEmpty();
    }

    @Test
    void catchesEachKindOfFault() {
        assertThat(failures(new Transposed()))
                .containsExactly("recovers a known model", "recovers it from many epochs", "offers every order");
        assertThat(failures(new Careless())).containsExactly("leaves its input untouched", "refuses too few samples");
        assertThat(failures(new Stateful())).containsExactly("is deterministic", "is thread-safe");
        assertThat(failures(new Ratio()))
                .containsExactly(
                        "draws only columns that it declares", "refuses flat channels, or gives finite results");
        assertThat(failures(new Backwards())).containsExactly("finds the true link, and its direction");
        assertThat(failures(new Total())).first().asString().contains("lacks a value");
        assertThat(failures(new Running())).containsExactly("is deterministic", "is thread-safe");
        assertThat(failures(new Hasty()))
                .containsExactly(
                        "names its extension",
                        "writes every channel, from the first sample to the last",
                        "refuses a gap, or writes what follows it");
        assertThat(failures(new Raw()))
                .containsExactly(
                        "leaves the results untouched",
                        "keeps a user's text from becoming markup",
                        "copes with a run in which no stage wrote a row");
        assertThat(failures(new Mute())).containsExactly("writes a file");
    }

    private static double[][] transpose(double[][] a) {
        return new SimpleMatrix(a).transpose().toArray2();
    }
}
