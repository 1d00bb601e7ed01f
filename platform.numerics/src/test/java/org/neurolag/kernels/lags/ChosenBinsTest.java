package org.neurolag.kernels.lags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChosenBinsTest {
    private static double power(double[] x, int from, int window, int bin) {
        double re = 0, im = 0;
        for (int n = 0; n < window; n++) {
            double tapered = x[from + n] * Math.pow(Math.sin(Math.PI * n / window), 2);
            double angle = 2 * Math.PI * ((long) n * bin % window) / window;
            re += tapered * Math.cos(angle);
            im += tapered * Math.sin(angle);
        }
        return re * re + im * im;
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 16, 64, 128, 4096, 1 << 17})
    void addsWhatThePlainSumsGive(int window) {
        double[] x = new Random(1).doubles(2 * window + 3, -1, 1).toArray();
        int[] bins = {0, 1, -2, window / 3, window / 2 - 1, window / 2, window / 2 + 5};
        double[] sums = new double[bins.length];
        ChosenBins spectrum = new ChosenBins(window, bins);

        spectrum.addPower(x, 0, sums);
        spectrum.addPower(x, window + 3, sums);

        double[] plain = IntStream.of(bins)
                .mapToDouble(bin -> power(x, 0, window, bin) + power(x, window + 3, window, bin))
                .toArray();
        assertThat(sums).containsExactly(plain, within(1e-12 * window));
    }
}
