package org.neurolag.mvar.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.Fitted;
import org.neurolag.api.Segment;
import org.neurolag.api.VarModel;
import org.neurolag.testkit.Trial;

class AdaptiveVarTest {
    /** The first channel drives the second from the middle on, and the second is a hundred times as large. */
    private static double[][] switching(int channels, int length) {
        Random random = new Random(1);
        double[][] x = new double[channels][length];
        for (int n = 1; n < length; n++) {
            for (int i = 0; i < channels; i++) {
                x[i][n] = 0.5 * x[i][n - 1] + (i == 1 ? 100 : 1) * random.nextGaussian();
            }
            x[1][n] += n >= length / 2 ? 80 * x[0][n - 1] : 0;
        }
        return x;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 32, 33, 100})
    void runsOfAnyLengthGiveWhatSingleSamplesDo(int run) {
        int m = 5;
        int order = 4;
        double c = 0.02;
        double[][] x = switching(m, order + 6 * run + 200);
        Arrays.setAll(x[1], n -> x[1][n] / 100);
        SimpleMatrix samples = new SimpleMatrix(x);
        SimpleMatrix state = new SimpleMatrix(m * order, m);
        SimpleMatrix p = SimpleMatrix.identity(m * order).scale(1e-4);
        SimpleMatrix r = SimpleMatrix.identity(m).scale(0.01);
        for (int n = order; n < x[0].length; n++) {
            SimpleMatrix h = samples.getColumn(n - 1);
            for (int lag = 2; lag <= order; lag++) {
                h = h.concatRows(samples.getColumn(n - lag));
            }
            SimpleMatrix e = samples.getColumn(n).minus(state.transpose().mult(h));
            r = r.plus(c, e.mult(e.transpose()).minus(r));
            SimpleMatrix ph = p.mult(h);
            SimpleMatrix gain = ph.divide(h.dot(ph) + r.trace());
            state = state.plus(gain.mult(e.transpose()));
            p = p.plus(c * c, SimpleMatrix.identity(m * order)).minus(gain.mult(ph.transpose()));
        }

        KalmanVar filter = new KalmanVar(x, order, c);
        for (int n = order; n < x[0].length; n += run) {
            filter.advanceTo(Math.min(x[0].length, n + run));
        }
        VarModel model = filter.model(new double[] {1, 1, 1, 1, 1});
        assertThat(new SimpleMatrix(model.noise()).minus(r).normF()).isLessThan(1e-11);
        for (int lag = 1; lag <= order; lag++) {
            SimpleMatrix expected = state.rows((lag - 1) * m, lag * m).transpose();
            assertThat(new SimpleMatrix(model.coefficients(lag)).minus(expected).normF())
                    .isLessThan(1e-11);
        }
    }

    @Test
    void followsALinkThatSetsInAndKeepsTheUnits() {
        List<Segment> tracked = Trial.of(Map.of("order", 1, "update", 0.005, "every", "1 s"))
                .run(new AdaptiveVar(), Trial.segment(100, switching(2, 6050)));
        assertThat(tracked).hasSize(58);
        assertThat(tracked.get(0).start()).isEqualTo(2);
        assertThat(tracked.get(0).get(Fitted.TRACKED)).contains(true);
        assertThat(mean(tracked.subList(10, 28), model -> model.coefficients(1)[1][0]))
                .isCloseTo(0, within(10.0));
        assertThat(mean(tracked.subList(40, 58), model -> model.coefficients(1)[1][0]))
                .isCloseTo(80, within(10.0));
        assertThat(mean(tracked.subList(40, 58), model -> model.noise()[1][1])).isCloseTo(1e4, withinPercentage(15));
    }

    private static double mean(List<Segment> segments, ToDoubleFunction<VarModel> value) {
        return segments.stream()
                .map(segment -> segment.model().model())
                .mapToDouble(value)
                .average()
                .orElseThrow();
    }

    @Test
    void leavesOutAFlatChannelAndRefusesAShortSegment() {
        double[][] x = switching(3, 500);
        Arrays.fill(x[1], 3);
        Trial trial = Trial.of(Map.of());
        assertThat(trial.run(new AdaptiveVar(), Trial.segment(100, x)).get(0).names())
                .containsExactly("A", "C");
        assertThat(trial.warnings()).hasSize(1);
        assertThatThrownBy(() -> trial.run(new AdaptiveVar(), Trial.segment(100, switching(2, 205))))
                .hasMessageContaining("after 'settle'");
    }
}
