package org.neurolag.arstate.detection;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Deposit;
import org.neurolag.api.Workers;
import org.neurolag.arstate.fit.Spread;
import org.neurolag.arstate.fit.Vectors;

/**
 * Learns the detectors of a cohort: one from all subjects, and one without each. It passes three times over the deposits:
 * for the models, their slopes and their thresholds. It holds a batch of windows at a time.
 */
public final class Learning {
    /** Evenly spaced windows of each class and subject set the slopes, since every fold must score them. */
    private static final int CALIBRATION_WINDOWS = 256;

    private static final int SCORES = Score.values().length;

    /** One channel's detector, without one subject or with all. */
    private record Fold(String channel, Optional<String> without) {
        boolean learnsFrom(String subject) {
            return !without.equals(Optional.of(subject));
        }
    }

    private final Map<String, List<Deposit>> deposits;

    /** By channel, then subject. */
    private final Map<String, Map<String, Profile>> profiles = new LinkedHashMap<>();

    private final Map<Fold, Scorer> scorers = new LinkedHashMap<>();

    /** The subjects' sums of the mean in the state, the mean outside it, and the variance, for each score. */
    private final Map<Fold, double[][]> moments = new HashMap<>();

    /** By the subject that is left out, if any. */
    private final Map<Optional<String>, Balance> balances = new HashMap<>();

    public Learning(Map<String, List<Deposit>> deposits, int order, double agreement, boolean causal, Workers workers) {

        this.deposits = deposits;
        workers.forEach(
                deposits.entrySet().iterator(),
                subject -> Map.entry(subject.getKey(), Profile.of(subject.getValue(), order)),
                subject -> subject.getValue()
                        .forEach((channel, profile) -> profiles.computeIfAbsent(channel, name -> new LinkedHashMap<>())
                                .put(subject.getKey(), profile)));
        profiles.forEach((channel, subjects) -> Stream.concat(
                        Stream.of(Optional.<String>empty()),
                        subjects.keySet().stream().map(Optional::of))
                .map(without -> new Fold(channel, without))
                .filter(fold -> !teachers(fold).isEmpty())
                .forEach(fold -> scorers.put(fold, Scorer.of(teachers(fold), agreement))));
        workers.forEach(
                subjects().iterator(),
                this::calibrate,
                subject -> subject.forEach((fold, more) -> {
                    double[][] sums = moments.computeIfAbsent(fold, key -> new double[more.length][SCORES]);
                    IntStream.range(0, sums.length).forEach(i -> Vectors.add(sums[i], 1, more[i]));
                }));
        balance(causal, workers);
    }

    /** Tries each fold's detectors on the subjects that they were learned from. */
    private void balance(boolean causal, Workers workers) {
        Map<Optional<String>, Map<String, Detector>> folds = new LinkedHashMap<>();
        Stream.concat(Stream.of(Optional.<String>empty()), subjects().stream().map(Optional::of))
                .forEach(without -> folds.put(without, midway(without)));
        workers.forEach(
                subjects().iterator(),
                subject -> {
                    List<Optional<String>> taught = folds.keySet().stream()
                            .filter(without -> !without.equals(Optional.of(subject)))
                            .toList();
                    return Map.entry(
                            taught,
                            Balance.of(
                                    requireNonNull(deposits.get(subject)),
                                    taught.stream().map(folds::get).toList(),
                                    windows(subject),
                                    causal));
                },
                own -> IntStream.range(0, own.getKey().size())
                        .forEach(f -> balances.computeIfAbsent(own.getKey().get(f), key -> new Balance())
                                .add(own.getValue().get(f))));
    }

    private long windows(String subject) {
        return profiles.values().stream()
                .map(channel -> channel.get(subject))
                .filter(Objects::nonNull)
                .mapToLong(profile -> profile.stateWindows() + profile.otherWindows())
                .max()
                .orElseThrow();
    }

    /** Returns the subjects that have windows both inside and outside the state. */
    public List<String> subjects() {
        return deposits.keySet().stream()
                .filter(subject -> profiles.values().stream().anyMatch(channel -> channel.containsKey(subject)))
                .toList();
    }

    /** Returns the episodes of each subject that has a channel. */
    public List<Spread> episodes(String channel) {
        return teachers(new Fold(channel, Optional.empty())).stream()
                .map(Profile::episodes)
                .toList();
    }

    /** Returns each channel's detector, learned from all subjects. */
    public Map<String, Detector> fromAll() {
        return detectors(Optional.empty());
    }

    /** Returns the detectors that nothing of a subject has reached. A channel that no other subject has is missing. */
    public Map<String, Detector> without(String subject) {
        return detectors(Optional.of(subject));
    }

    private Map<String, Detector> detectors(Optional<String> without) {
        Map<String, Detector> detectors = midway(without);
        detectors.replaceAll((channel, detector) ->
                detector.shifted(requireNonNull(balances.get(without.filter(subjects()::contains)))::shift));
        return detectors;
    }

    /** Returns detectors whose thresholds lie midway between the classes. */
    private Map<String, Detector> midway(Optional<String> without) {
        Map<String, Detector> detectors = new LinkedHashMap<>();
        profiles.forEach((channel, subjects) -> {
            Fold fold = new Fold(channel, without.filter(subjects::containsKey));
            Scorer scorer = scorers.get(fold);
            if (scorer != null) {
                List<Profile> teachers = teachers(fold);
                double[][] sums = requireNonNull(moments.get(fold));
                int n = teachers.size();
                List<Detector.Calibration> calibrations = IntStream.range(0, SCORES)
                        .mapToObj(s -> Detector.Calibration.of(sums[0][s] / n, sums[1][s] / n, sums[2][s] / n))
                        .toList();
                double switching = teachers.stream()
                        .mapToDouble(Profile::switching)
                        .average()
                        .orElseThrow();
                detectors.put(channel, new Detector(scorer, calibrations, switching));
            }
        });
        return detectors;
    }

    private List<Profile> teachers(Fold fold) {
        return requireNonNull(profiles.get(fold.channel())).entrySet().stream()
                .filter(subject -> fold.learnsFrom(subject.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Scores a subject's windows in every fold that learns from that subject. */
    private Map<Fold, double[][]> calibrate(String subject) {
        Map<String, Sample> samples = new HashMap<>();
        profiles.forEach((channel, subjects) -> {
            Profile profile = subjects.get(subject);
            if (profile != null) {
                List<Fold> folds = scorers.keySet().stream()
                        .filter(fold -> fold.channel().equals(channel) && fold.learnsFrom(subject))
                        .toList();
                samples.put(
                        channel,
                        new Sample(
                                folds,
                                new Side(folds, profile.stateWindows()),
                                new Side(folds, profile.otherWindows())));
            }
        });
        for (Deposit deposit : requireNonNull(deposits.get(subject))) {
            Batch batch = Batch.of(deposit);
            for (int c = 0; c < deposit.channels().size(); c++) {
                Sample sample = samples.get(deposit.channels().get(c));
                for (int w = 0; sample != null && w < batch.size(); w++) {
                    (batch.isMarked(w) ? sample.state() : sample.other())
                            .offer(batch.windows().get(w).get(c));
                }
            }
        }
        Map<Fold, double[][]> result = new HashMap<>();
        samples.values()
                .forEach(sample -> IntStream.range(0, sample.folds().size())
                        .forEach(f -> result.put(sample.folds().get(f), sample.moments(f))));
        return result;
    }

    /** One channel of one subject, as the folds see it. */
    private record Sample(List<Fold> folds, Side state, Side other) {
        double[][] moments(int fold) {
            double[] variances = new double[SCORES];
            Arrays.setAll(variances, s -> (state.variance(fold, s) + other.variance(fold, s)) / 2);
            return new double[][] {
                state.scores.get(fold).mean(), other.scores.get(fold).mean(), variances
            };
        }
    }

    /** The scores of one class of windows, in each fold. */
    private final class Side {
        private final List<Scorer> judges;
        private final List<WindowScatter> scores;
        private final long stride;
        private long seen;

        Side(List<Fold> folds, long windows) {
            judges = folds.stream()
                    .map(fold -> requireNonNull(scorers.get(fold)))
                    .toList();
            scores = folds.stream().map(fold -> new WindowScatter(SCORES)).toList();
            stride = (windows + CALIBRATION_WINDOWS - 1) / CALIBRATION_WINDOWS;
        }

        void offer(Window window) {
            if (seen++ % stride == 0) {
                double[][] gram = window.gram();
                for (int f = 0; f < judges.size(); f++) {
                    scores.get(f).add(judges.get(f).scores(window, gram));
                }
            }
        }

        double variance(int fold, int score) {
            return scores.get(fold).covariance().get(score, score);
        }
    }
}
