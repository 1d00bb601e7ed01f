package org.neurolag.stats.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Column;
import org.neurolag.api.Place;
import org.neurolag.api.Row;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.stats.FittedModels;
import org.neurolag.testkit.Trial;

/** On simulated cohorts whose subjects differ strongly, and whose runs of epochs drift. */
class ClassifyTest {
    private static final int EPOCHS = 4;

    /** Labels go by run within a subject, or else by subject. The effect is on the first two features. */
    private static Trial cohort(
            long seed, int subjects, int features, String label, double effect, IntPredicate swapped) {
        Trial trial = Trial.of(Map.of("label", label, "positive", "b", "permutations", 99));
        TableSpec spec = TableSpec.perSegment(
                "features",
                "",
                IntStream.range(0, features)
                        .mapToObj(f -> Column.number("f" + f, "", ""))
                        .toArray(Column[]::new));
        Random random = new Random(seed);
        Supplier<double[]> draw = () ->
                DoubleStream.generate(random::nextGaussian).limit(features).toArray();
        for (int s = 0; s < subjects; s++) {
            double[] own = draw.get();
            for (int run = 0; run < 4; run++) {
                double[] drift = draw.get();
                boolean positive = (label.equals("group") ? s : run) % 2 == 1;
                String name = positive != swapped.test(s) ? "b" : "a";
                for (int e = EPOCHS * run; e < EPOCHS * (run + 1); e++) {
                    double[] noise = draw.get();
                    trial.rows(spec, new Place("s" + s, "s" + s, name, null, name, e, e + 1))
                            .add(IntStream.range(0, features)
                                    .mapToObj(f -> Math.exp(
                                            3 * own[f] + drift[f] + 0.3 * noise[f] + (positive && f < 2 ? effect : 0)))
                                    .toArray());
                }
            }
        }
        return trial;
    }

    private static Row classified(Trial trial) {
        new Classify().summarise(trial);
        return trial.table("classify").get(0);
    }

    @ParameterizedTest
    @CsvSource({"phase, 5, 4", "phase, 150, 12", "group, 5, 15"})
    void findsAnEffectInUnseenSubjects(String label, int features, double effect) {
        Trial trial = cohort(1, 10, features, label, effect, s -> false);
        Row summary = classified(trial);
        assertThat(summary.number("auc")).isGreaterThan(0.9);
        assertThat(summary.number("p")).isLessThan(0.05);
        assertThat(trial.table("classify-weights").subList(0, 2))
                .allMatch(row -> row.flag("logarithm") && row.number("weight") > 0);
        assertThat(new Classify()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences()
                        .get(0))
                .startsWith("In 10 subjects it had not seen, a classifier tells 'b' from 'a'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"phase", "group"})
    void labelsThatMeanNothingPassInOneCohortOfTwenty(String label) {
        List<Row> cohorts = IntStream.range(0, 200)
                .mapToObj(seed -> classified(cohort(seed, 12, 4, label, 0, s -> false)))
                .toList();
        long passed = cohorts.stream().filter(row -> row.number("p") < 0.05).count();
        double auc =
                cohorts.stream().mapToDouble(row -> row.number("auc")).average().orElseThrow();

        assertThat(passed).isBetween(1L, 18L);
        assertThat(auc).isLessThan(0.53);
    }

    @Test
    void nothingOfASubjectReachesTheirOwnClassifier() {
        Trial plain = cohort(1, 4, 5, "phase", 2, s -> false);
        Trial changed = cohort(1, 4, 5, "phase", 2, s -> s == 0);
        // One more segment, which would upset any scale, logarithm or shrinkage that saw it.
        changed.rows(changed.tables().get("features").spec(), new Place("s0", "s0", "a", null, "a", 99, 100))
                .add(-1e9, 0, null, 1e12, 1);
        classified(plain);
        classified(changed);
        BiFunction<Trial, String, List<Double>> scores =
                (trial, subject) -> trial.table("classify-predictions").stream()
                        .filter(row -> row.text("subject").equals(subject) && row.number("start") < 99)
                        .map(row -> row.number("score"))
                        .toList();
        assertThat(scores.apply(changed, "s0")).hasSize(16).isEqualTo(scores.apply(plain, "s0"));
        assertThat(scores.apply(changed, "s1")).isNotEqualTo(scores.apply(plain, "s1"));
    }

    /** With fewer features than segments, and with more. */
    @ParameterizedTest
    @ValueSource(ints = {6, 70})
    void weightsAreThoseOfThePlainFormula(int features) {
        Trial trial = cohort(2, 3, features, "phase", 2, s -> false);
        // With one more segment, that subject's segments no longer count as much as the others'.
        trial.rows(trial.tables().get("features").spec(), new Place("s2", "s2", "b", null, "b", 99, 100))
                .add(DoubleStream.generate(() -> 2).limit(features).boxed().toArray());
        Row summary = classified(trial);
        List<Row> weights = trial.table("classify-weights");
        List<Row> segments = trial.table("features");
        int n = segments.size();
        SimpleMatrix z = new SimpleMatrix(n, features);
        SimpleMatrix classes = new SimpleMatrix(n, 2);
        SimpleMatrix contrast = new SimpleMatrix(n, 1);
        for (int i = 0; i < n; i++) {
            Row own = segments.get(i);
            boolean positive = own.text("phase").equals("b");
            contrast.set(
                    i,
                    (positive ? 1.0 : -1.0)
                            / 3
                            / (positive && own.text("subject").equals("s2") ? 9 : 8));
            classes.set(i, positive ? 1 : 0, 1);
            for (int f = 0; f < features; f++) {
                Row of = weights.get(f);
                double x = segments.get(i).number("f" + f);
                z.set(i, f, ((of.flag("logarithm") ? Math.log(x) : x) - of.number("mean")) / of.number("sd"));
            }
        }
        SimpleMatrix s = z.transpose().mult(z).divide(n);
        SimpleMatrix identity = SimpleMatrix.identity(features);
        double variance = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(
                        z.getRow(i).transpose().mult(z.getRow(i)).minus(s).normF() / n, 2))
                .sum();
        double shrinkage = variance / Math.pow(s.minus(identity).normF(), 2);
        SimpleMatrix residuals = z.minus(classes.mult(classes.solve(z)));
        SimpleMatrix expected = residuals
                .transpose()
                .mult(residuals)
                .divide(n)
                .scale(1 - shrinkage)
                .plus(shrinkage, identity)
                .solve(z.transpose().mult(contrast));
        assertThat(summary.number("shrinkage")).isCloseTo(shrinkage, within(1e-10));
        assertThat(weights.stream().mapToDouble(row -> row.number("weight")).toArray())
                .containsExactly(expected.transpose().toArray2()[0], within(1e-8));
    }

    @Test
    void refusesWhatCannotBeValidated() {
        assertThatThrownBy(() -> classified(cohort(1, 3, 2, "group", 0, s -> false)))
                .hasMessageContaining("Only s1 has segments of 'b'");
        assertThatThrownBy(
                        () -> classified(cohort(1, 3, 2, "phase", 0, s -> false).then(Map.of("positive", "c"))))
                .hasMessageContaining("No segment has the phase 'c'");
        assertThatThrownBy(() -> classified(cohort(1, 3, 2, "condition", 0, s -> false)))
                .hasMessageContaining("have no condition");
    }

    /** Every other subject has twice the rate: that goes with the groups, but not with the phases. */
    @ParameterizedTest
    @CsvSource({"group, 2", "phase, 1"})
    void ratesThatGoWithTheClassesQualifyTheResult(String label, double ratio) {
        Trial trial = cohort(1, 10, 5, label, 15, s -> false);
        for (int s = 0; s < 10; s++) {
            trial.rows(Tables.RECORDINGS, new Place("s" + s, "s" + s, null, null, null, 0, 16))
                    .add("file", "EDF", 2, 256 << (s % 2), 16, true);
        }
        assertThat(classified(trial).number("rate_ratio")).isEqualTo(ratio);
        assertThat(trial.warnings())
                .filteredOn(text -> text.contains("'resample'"))
                .hasSize(ratio > 1 ? 1 : 0);
        assertThat(new Classify()
                        .answer(trial.tables(), trial.settings())
                        .orElseThrow()
                        .sentences()
                        .get(0))
                .contains(ratio > 1 ? "sampling rates may explain" : "tells");
    }

    @Test
    void aPooledModelIsAsLongAsItsEpochs() {
        Trial trial = cohort(1, 4, 2, "phase", 2, s -> false);
        trial.table("features")
                .forEach(row ->
                        FittedModels.add(trial, row.place(), row.text("phase").equals("a") ? 0.8 : 0.4, 100));
        assertThat(classified(trial).number("length_ratio")).isCloseTo(2, within(1e-9));
    }
}
