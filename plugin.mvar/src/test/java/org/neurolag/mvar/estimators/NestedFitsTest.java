package org.neurolag.mvar.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neurolag.mvar.Systems.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolag.api.Epochs;
import org.neurolag.api.Fit;
import org.neurolag.mvar.Systems;
import org.neurolag.numerics.VarRegression;
import org.neurolag.testkit.Trial;

class NestedFitsTest {
    private static Optional<NestedFits> fits(Epochs data, int maxOrder) {
        LaggedMoments moments = LaggedMoments.of(data, maxOrder, Trial.of(Map.of()));
        return NestedFits.ifClearlyRegular(VarRegression.of(moments.products(), maxOrder), moments, maxOrder);
    }

    @Test
    void eachOrderIsJudgedAsItsResidualsOnTheSharedRowsAre() {
        // Not centred, so that the residuals' means matter to the correlation.
        Epochs data = new Epochs(List.of(
                Systems.simulate(Systems.fiveChannels(), 200, 1), Systems.simulate(Systems.fiveChannels(), 60, 2)));
        NestedFits fits = fits(data, 6).orElseThrow();
        for (int order = 1; order <= 6; order++) {
            int skipped = 6 - order;
            Epochs shared = new Epochs(data.list().stream()
                    .map(x -> Stream.of(x)
                            .map(c -> Arrays.copyOfRange(c, skipped, c.length))
                            .toArray(double[][]::new))
                    .toList());
            Fit fit = fits.at(order);
            Fit plain = Fit.of(fit.model(), shared);
            assertThat(NestedFit.orderOf(fit))
                    .isEqualTo(NestedFit.orderOf(plain))
                    .isEqualTo(order);
            assertClose(fit.residualCovariance(), plain.residualCovariance(), 1e-10);
            assertThat(fit.correlation()).isCloseTo(plain.correlation(), within(1e-10));
            assertClose(fit.residuals().list().get(1), plain.residuals().list().get(1), 1e-10);
        }
    }

    /** A channel that repeats another's past makes the present dependent, and at order 3 the regressors too. */
    @ParameterizedTest
    @CsvSource({"1, 1e-2, true", "3, 1e-2, true", "1, 2e-7, false", "3, 2e-7, false", "3, 0, false"})
    void nearlySingularEquationsAreLeftToTheFullCheck(int order, double noise, boolean regular) {
        Random random = new Random(1);
        double[][] x = {random.doubles(500, -1, 1).toArray(), new double[500]};
        Arrays.setAll(x[1], n -> 1000 * (x[0][Math.max(0, n - 1)] + noise * random.nextDouble(-1, 1)));
        assertThat(fits(new Epochs(List.<double[][]>of(x)), order).isPresent()).isEqualTo(regular);
    }
}
