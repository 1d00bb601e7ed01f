package org.neurolag.mvar.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.neurolag.mvar.Systems.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolag.api.Epochs;
import org.neurolag.api.Estimator;
import org.neurolag.api.Fit;
import org.neurolag.api.InputException;
import org.neurolag.api.VarModel;
import org.neurolag.mvar.Systems;
import org.neurolag.mvar.diagnostics.Stability;
import org.neurolag.mvar.order.InformationCriterion;
import org.neurolag.numerics.Matrices;
import org.neurolag.testkit.Trial;

class EstimatorsTest {
    private static final String ALL = "org.neurolag.mvar.Systems#estimators";

    private static Epochs data(int length, long seed) {
        return Epochs.centred(Systems.segment(Systems.fiveChannels(), length, seed));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void recoversTheFiveChannelSystem(Estimator estimator) {
        Epochs data = data(20_000, 1);
        VarModel model = estimator.fit(data, 3, Trial.of(Map.of()));
        for (int lag = 1; lag <= 3; lag++) {
            assertClose(model.coefficients(lag), Systems.fiveChannels()[lag - 1], 0.04);
        }
        assertClose(model.noise(), SimpleMatrix.identity(5).toArray2(), 0.04);
        assertThat(data.list().get(0)).isDeepEqualTo(data(20_000, 1).list().get(0));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void sumsOfProductsJudgeAModelAsItsResidualsDo(Estimator estimator) {
        Epochs data = new Epochs(IntStream.of(300, 2, 7, 150)
                .mapToObj(n -> data(n, n).list().get(0))
                .toList());
        for (double floor : new double[] {0, 0.01}) {
            Estimator.Orders orders = estimator.orders(data, 6, Trial.of(Map.of("noise-floor", floor)));
            for (int order = 1; order <= 6; order++) {
                Fit fit = orders.fit(order);
                Fit plain = Fit.of(fit.model(), data);
                assertClose(fit.residualCovariance(), plain.residualCovariance(), 1e-10);
                assertThat(fit.correlation()).isCloseTo(plain.correlation(), within(1e-10));
                assertClose(
                        fit.residuals().list().get(0), plain.residuals().list().get(0), 1e-10);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void doesNotDependOnTheChannelsUnits(Estimator estimator) {
        double[][] x = data(400, 2).list().get(0);
        double[][] rescaled = x.clone();
        rescaled[0] = DoubleStream.of(x[0]).map(value -> 1e-6 * value).toArray();
        VarModel model = estimator.fit(new Epochs(List.<double[][]>of(x)), 3, Trial.of(Map.of()));
        VarModel other = estimator.fit(new Epochs(List.<double[][]>of(rescaled)), 3, Trial.of(Map.of()));
        assertThat(1e-6 * other.coefficients(2)[1][0]).isCloseTo(model.coefficients(2)[1][0], within(1e-9));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void refusesShortAndSingularData(Estimator estimator) {
        assertThatThrownBy(() -> estimator.fit(data(23, 1), 3, Trial.of(Map.of())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Too few samples");
        double[][] x = data(200, 1).list().get(0);
        x[3] = x[1];
        assertThatThrownBy(() -> estimator.fit(new Epochs(List.<double[][]>of(x)), 3, Trial.of(Map.of())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Channel number 4");
    }

    @Test
    void yuleWalkerAndTheLatticesStayStableOnVeryShortData() {
        for (Estimator estimator : List.of(new YuleWalker(), new NuttallStrand(), new VieiraMorf())) {
            for (int seed = 0; seed < 10; seed++) {
                assertThat(Stability.spectralRadius(estimator.fit(data(30, seed), 3, Trial.of(Map.of()))))
                        .isLessThan(1);
            }
        }
    }

    @Test
    void forOneChannelTheLatticesAreBurgsAndTheGeometricOne() {
        double[] x = data(60, 3).list().get(0)[0];
        Epochs one = new Epochs(List.<double[][]>of(new double[][] {x}));
        double[] f = Arrays.copyOfRange(x, 1, 60);
        double[] b = Arrays.copyOf(x, 59);
        assertThat(new VieiraMorf().fit(one, 1, Trial.of(Map.of())).coefficients(1)[0][0])
                .isCloseTo(
                        LaggedMoments.dot(f, b) / Math.sqrt(LaggedMoments.dot(f, f) * LaggedMoments.dot(b, b)),
                        within(1e-12));
        for (int order = 1; order <= 5; order++) {
            double k = 2 * LaggedMoments.dot(f, b) / (LaggedMoments.dot(f, f) + LaggedMoments.dot(b, b));
            assertThat(new NuttallStrand().fit(one, order, Trial.of(Map.of())).coefficients(order)[0][0])
                    .isCloseTo(k, within(1e-10));
            double[][] next = Matrices.product(new double[][] {{1, -k}, {-k, 1}}, new double[][] {f, b});
            f = Arrays.copyOfRange(next[0], 1, f.length);
            b = Arrays.copyOf(next[1], f.length);
        }
    }

    @Test
    void ridgePredictsNewDataBetterThanLeastSquaresFromFewSamples() {
        Epochs fresh = data(3000, 99);
        double gain = 0;
        for (int seed = 0; seed < 5; seed++) {
            Epochs few = data(80, seed);
            gain += InformationCriterion.logDeterminant(
                            Fit.of(new LeastSquares().fit(few, 8, Trial.of(Map.of())), fresh))
                    - InformationCriterion.logDeterminant(Fit.of(new Ridge().fit(few, 8, Trial.of(Map.of())), fresh));
        }
        assertThat(gain / 5).isGreaterThan(0.5);
        assertClose(
                new Ridge().fit(fresh, 2, Trial.of(Map.of("penalty", 0))).coefficients(2),
                new LeastSquares().fit(fresh, 2, Trial.of(Map.of())).coefficients(2),
                1e-12);
    }
}
