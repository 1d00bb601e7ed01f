package org.neurolag.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.Estimator;
import org.neurolag.api.Method;
import org.neurolag.api.Segment;
import org.neurolag.api.Step;
import org.neurolag.mvar.connectivity.Coherence;
import org.neurolag.mvar.connectivity.DirectDtf;
import org.neurolag.mvar.connectivity.DirectedCoherence;
import org.neurolag.mvar.connectivity.Dtf;
import org.neurolag.mvar.connectivity.FullFrequencyDtf;
import org.neurolag.mvar.connectivity.GeneralisedPdc;
import org.neurolag.mvar.connectivity.ImaginaryCoherence;
import org.neurolag.mvar.connectivity.PartialCoherence;
import org.neurolag.mvar.connectivity.Pdc;
import org.neurolag.mvar.estimators.LeastSquares;
import org.neurolag.mvar.estimators.NuttallStrand;
import org.neurolag.mvar.estimators.Ridge;
import org.neurolag.mvar.estimators.VieiraMorf;
import org.neurolag.mvar.estimators.YuleWalker;
import org.neurolag.mvar.order.Aic;
import org.neurolag.mvar.order.Fpe;
import org.neurolag.mvar.order.HannanQuinn;
import org.neurolag.mvar.order.Sbc;
import org.neurolag.mvar.order.Var;
import org.neurolag.mvar.order.Whitening;
import org.neurolag.testkit.Trial;

/** Simulated processes with a known truth, and a way to run steps on them. */
public final class Systems {
    public static final double RATE = 100;

    private Systems() {}

    static Stream<Estimator> estimators() {
        return Stream.of(new YuleWalker(), new LeastSquares(), new NuttallStrand(), new VieiraMorf(), new Ridge());
    }

    static Stream<Method> methods() {
        Stream<Method> others = Stream.of(
                new Sbc(),
                new Aic(),
                new HannanQuinn(),
                new Fpe(),
                new Whitening(),
                new Coherence(),
                new PartialCoherence(),
                new ImaginaryCoherence(),
                new Pdc(),
                new GeneralisedPdc(),
                new Dtf(),
                new DirectedCoherence(),
                new FullFrequencyDtf(),
                new DirectDtf());
        return Stream.concat(estimators(), others);
    }

    /** Begins a trial in which all built-in methods, and some more, are installed. */
    public static Trial trial(Map<String, ?> settings, Method... more) {
        return Trial.of(settings, Stream.concat(methods(), Stream.of(more)).toArray(Method[]::new));
    }

    /** Fits models, runs one step on them, and returns the trial. */
    public static Trial after(Map<String, ?> var, Step step, Map<String, ?> settings, Segment... segments) {
        Trial trial = trial(var);
        trial.then(settings).run(step, trial.run(new Var(), segments));
        return trial;
    }

    /** Five channels of order 3: A oscillates and drives B, C and D, and D and E drive each other. */
    public static double[][][] fiveChannels() {
        double[][][] a = new double[3][5][5];
        double half = 0.25 * Math.sqrt(2);
        a[0][0][0] = 0.95 * Math.sqrt(2);
        a[1][0][0] = -0.9025;
        a[1][1][0] = 0.5;
        a[2][2][0] = -0.4;
        a[1][3][0] = -0.5;
        a[0][3][3] = half;
        a[0][3][4] = half;
        a[0][4][3] = -half;
        a[0][4][4] = half;
        return a;
    }

    /** Channels that each have a rhythm, and nothing to do with one another. */
    public static double[][][] uncoupled(int channels) {
        return new double[][][] {
            SimpleMatrix.identity(channels).scale(1.4).toArray2(),
            SimpleMatrix.identity(channels).scale(-0.8).toArray2()
        };
    }

    public static double[][] simulate(double[][][] a, int length, long seed) {
        Random random = new Random(seed);
        int warmUp = 300;
        double[][] x = new double[a[0].length][warmUp + length];
        for (int n = a.length; n < warmUp + length; n++) {
            for (int i = 0; i < x.length; i++) {
                x[i][n] = random.nextGaussian();
                for (int lag = 1; lag <= a.length; lag++) {
                    for (int j = 0; j < x.length; j++) {
                        x[i][n] += a[lag - 1][i][j] * x[j][n - lag];
                    }
                }
            }
        }
        return Stream.of(x).map(c -> Arrays.copyOfRange(c, warmUp, c.length)).toArray(double[][]::new);
    }

    public static Segment segment(double[][][] a, int length, long seed) {
        return Trial.segment(RATE, simulate(a, length, seed));
    }

    /** Channels with no power outside 9 to 11 Hz, and most of it at 10 Hz. */
    public static Segment narrowBand(int channels, int length) {
        Random random = new Random(1);
        double[][] x = new double[channels][length];
        for (double[] channel : x) {
            for (int k = -40; k <= 40; k++) {
                double amplitude = Math.exp(-k * k / 400.0);
                double step = 2 * Math.PI * (10 + k / 40.0) / RATE;
                double phase = random.nextDouble(2 * Math.PI);
                Arrays.setAll(channel, n -> channel[n] + amplitude * Math.cos(step * n + phase));
            }
        }
        return Trial.segment(RATE, x);
    }

    public static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(tolerance));
        }
    }
}
