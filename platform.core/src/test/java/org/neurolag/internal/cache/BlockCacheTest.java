package org.neurolag.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockCacheTest {
    private static final int LENGTH = 1000;

    /** It has room for two blocks. */
    private final BlockCache<Integer, double[][]> cache = new BlockCache<>(20_000, block -> block);

    private final List<Integer> computed = new ArrayList<>();

    private void use(int key, Consumer<double[]> user) {
        cache.lend(key, () -> compute(key), block -> user.accept(block[0]));
    }

    private synchronized double[][] compute(int key) {
        computed.add(key);
        double[] row = cache.row(LENGTH);
        Arrays.fill(row, key);
        return new double[][] {row};
    }

    @Test
    void dropsTheBlockThatWasUsedLongestAgoAndReusesItsRows() {
        List<double[]> seen = new ArrayList<>();
        IntStream.of(1, 2, 1, 3, 1, 2).forEach(key -> use(key, seen::add));

        assertThat(computed).containsExactly(1, 2, 3, 2);
        assertThat(seen.get(5)).isSameAs(seen.get(1));
    }

    @Test
    void aTouchKeepsABlockAndComputesNone() {
        IntStream.of(1, 2).forEach(key -> use(key, row -> {}));
        IntStream.of(1, 9).forEach(cache::touch);
        IntStream.of(3, 1, 2).forEach(key -> use(key, row -> {}));

        assertThat(computed).containsExactly(1, 2, 3, 2);
    }

    @Test
    void neverReusesABlockThatIsOnLoan() {
        use(0, row -> {
            IntStream.range(1, 2000)
                    .parallel()
                    .forEach(k -> use(1 + k % 7, other -> assertThat(other).containsOnly(1 + k % 7)));
            assertThat(row).containsOnly(0);
        });
    }

    @Test
    void triesAgainAfterAFailure() {
        assertThatThrownBy(() -> cache.lend(1, () -> compute(Integer.parseInt("x")), block -> {}))
                .isInstanceOf(NumberFormatException.class);
        use(1, row -> assertThat(row).containsOnly(1));
    }
}
