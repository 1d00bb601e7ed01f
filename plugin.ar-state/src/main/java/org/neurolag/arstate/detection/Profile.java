package org.neurolag.arstate.detection;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.neurolag.api.Deposit;
import org.neurolag.arstate.fit.Autoregression;
import org.neurolag.arstate.fit.Spread;
import org.neurolag.arstate.fit.Subjects;
import org.neurolag.arstate.fit.Vectors;

/**
 * What one channel of one subject contributes to a model. This and the calibration are the only ways by which a
 * subject's labels reach one.
 *
 * @param background the coefficients of all windows outside the state
 * @param contrast the state's mean log band powers less the background's
 * @param scatter their covariance within the two classes, which count alike
 */
record Profile(
        Spread episodes,
        double[] background,
        double[] contrast,
        SimpleMatrix scatter,
        double switching,
        long stateWindows,
        long otherWindows) {
    /** Returns the profile of each channel that has windows both inside and outside the state. */
    static Map<String, Profile> of(List<Deposit> subject, int order) {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        Map<String, Builder> builders = new LinkedHashMap<>();
        for (List<Deposit> run : Subjects.runs(subject)) {
            for (Deposit deposit : run) {
                Batch batch = Batch.of(deposit);
                int bands = batch.windows().get(0).get(0).bands().length;
                for (int c = 0; c < deposit.channels().size(); c++) {
                    Builder builder =
                            builders.computeIfAbsent(deposit.channels().get(c), name -> new Builder(order, bands));
                    for (int w = 0; w < batch.size(); w++) {
                        builder.add(batch.windows().get(w).get(c), batch.isMarked(w));
                    }
                }
            }
            builders.values().forEach(Builder::gap);
        }
        builders.forEach((channel, builder) -> builder.build().ifPresent(profile -> profiles.put(channel, profile)));
        return profiles;
    }

    /** Takes windows in order of time. Each counts alike in a fit, so that a large artefact cannot rule it. */
    private static final class Builder {
        private final Spread episodes;
        private final Sums state;
        private final Sums other;
        private @Nullable Sums previous;
        private long pairs;
        private long switches;

        Builder(int order, int bands) {
            episodes = new Spread(order);
            state = new Sums(order, bands);
            other = new Sums(order, bands);
        }

        void add(Window window, boolean marked) {
            Sums current = marked ? state : other;
            pairs += previous == null ? 0 : 1;
            if (previous != null && previous != current) {
                switches++;
                gap();
            }
            current.add(window);
            previous = current;
        }

        /** Ends the episode, if one is under way. */
        void gap() {
            if (previous == state) {
                episodes.add(state.fitAndClear());
            }
            previous = null;
        }

        Optional<Profile> build() {
            if (state.bands.count() == 0 || other.bands.count() == 0) {
                return Optional.empty();
            }
            double[] contrast = state.bands.mean();
            Vectors.add(contrast, -1, other.bands.mean());
            return Optional.of(new Profile(
                    episodes,
                    other.fitAndClear(),
                    contrast,
                    state.bands.covariance().plus(other.bands.covariance()).scale(0.5),
                    // Laplace's rule: with no adjoining windows it gives one half, and so no smoothing.
                    Math.min(0.5, (switches + 1.0) / (pairs + 2.0)),
                    state.bands.count(),
                    other.bands.count()));
        }
    }

    /** The sums over the windows of one class. */
    private static final class Sums {
        private final double[][] gram;
        private final WindowScatter bands;

        Sums(int order, int bands) {
            gram = new double[order + 1][order + 1];
            this.bands = new WindowScatter(bands);
        }

        void add(Window window) {
            double[][] more = window.gram();
            for (int i = 0; i < gram.length; i++) {
                Vectors.add(gram[i], 1, more[i]);
            }
            bands.add(window.bands());
        }

        /** Fits the windows added since the last fit. */
        double[] fitAndClear() {
            double[] coefficients = Autoregression.of(gram, Autoregression.allLags(gram.length - 1))
                    .coefficients();
            Stream.of(gram).forEach(row -> Arrays.fill(row, 0));
            return coefficients;
        }
    }
}
