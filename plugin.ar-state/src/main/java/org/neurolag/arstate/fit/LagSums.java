package org.neurolag.arstate.fit;

import java.util.Arrays;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.lags.FiniteFilter;
import org.neurolag.kernels.lags.ShiftedGram;

/**
 * All that the normal equations of one channel need, in 3p + 1 numbers.
 *
 * @param first Σ x(n) x(n-k) over the rows n = p…N-1, for k = 0…p
 * @param head the first p samples, latest first
 * @param tail the last p samples, latest first
 */
public record LagSums(double[] first, double[] head, double[] tail) {
    public static LagSums of(double[] x, int order) {
        double[] sums = FiniteFilter.slide(x, Arrays.copyOfRange(x, order, x.length));
        return new LagSums(
                Vectors.reversed(sums),
                Vectors.reversed(Arrays.copyOf(x, order)),
                Vectors.reversed(Arrays.copyOfRange(x, x.length - order, x.length)));
    }

    /** Returns Σ x(n-i) x(n-j) over the rows, for i, j = 0…p. */
    public double[][] gram() {
        return ShiftedGram.whole(upperGram()).toArrays();
    }

    Dense upperGram() {
        return ShiftedGram.upper(
                Dense.of(new double[][] {first}), Dense.of(new double[][] {head}), Dense.of(new double[][] {tail}));
    }
}
