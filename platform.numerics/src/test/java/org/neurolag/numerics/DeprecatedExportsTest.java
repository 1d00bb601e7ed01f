package org.neurolag.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What release 1.0.0 exported keeps working. The values are worked out by hand. */
@SuppressWarnings("deprecation")
class DeprecatedExportsTest {
    private static final double[] RAMP = {1, 2, 3, 4};

    @Test
    void filtersAndCorrelates() {
        assertThat(Convolution.of(new double[][] {{1, 10}}, new double[][] {RAMP}, 0, 6)[0])
                .containsExactly(1, 12, 23, 34, 40, 0);
        assertThat(SlidingProducts.of(RAMP, new double[] {1, 10})).containsExactly(21, 32, 43);
        assertThat(Autocorrelation.of(RAMP, 1)).containsExactly(new double[] {1, 0.25}, within(1e-14));
    }

    @Test
    void scansCounts() {
        CountScan scan = CountScan.fastest();
        assertThat(scan.overBins(new int[] {3, 2, 0}, new int[] {1, 2, 2}, new int[3]))
                .isEqualTo(new CountScan.Bounds(2, 4));
        assertThat(scan.overValues(new int[] {0, 1, 2, 3}, new int[] {-1, -1, -1, -1}, 0, 2, 0))
                .isEqualTo(2);
    }

    @Test
    void fitsNestedPolynomials() {
        // The response is the ramp plus twice one and once another of two patterns that are orthogonal to it.
        NestedPolynomials.Errors errors = new NestedPolynomials(
                        1, new NestedPolynomials.Inputs(1, 0), new NestedPolynomials.Inputs(0, 1))
                .fit(
                        new double[] {2, 3, -2, 7},
                        new double[][] {RAMP},
                        List.<double[][]>of(new double[][] {{1, -1, -1, 1}}),
                        new NestedPolynomials.Windows(1, 4, 1))
                .get(0);
        assertThat(errors.small()[0]).isCloseTo(9, within(1e-12));
        assertThat(errors.large()[0]).isCloseTo(5, within(1e-12));
    }

    @Test
    void matricesAreSummedScaledAndTransposed() {
        double[][] a = {{1, 2}, {3, 4}};
        assertThat(Matrices.sum(Matrices.transpose(a), -2, Matrices.scaled(3, Matrices.identity(2))))
                .isDeepEqualTo(new double[][] {{-5, 3}, {2, -2}});
    }
}
