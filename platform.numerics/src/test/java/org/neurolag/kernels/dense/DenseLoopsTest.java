package org.neurolag.kernels.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector loops against the plain ones, on blocks in the middle of larger matrices, whose other numbers must stay. */
class DenseLoopsTest {
    private final Random random = new Random(1);

    private Dense surrounded(int rows, int columns) {
        Dense whole = Dense.zeros(rows + 2, columns + 3);
        Arrays.setAll(whole.data(), k -> random.nextDouble(-1, 1));
        return whole.block(1, 2, rows, columns);
    }

    private static void assertAgree(Dense start, BiConsumer<DenseLoops, Dense> work) {
        Dense plain =
                new Dense(start.data().clone(), start.offset(), start.rows(), start.columns(), start.rowStep(), 1);
        work.accept(new PlainLoops(), plain);
        assertThat(plain.data()).isNotEqualTo(start.data());
        work.accept(VectorLoops.create(), start);
        assertThat(start.data()).containsExactly(plain.data(), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,2,5", "4,7,8", "5,41,15", "19,22,19", "6,3,24", "4,9,25", "9,5,33", "2,128,49"})
    void agreeAtAwkwardSizes(int rows, int depth, int columns) {
        Dense a = surrounded(depth, rows).transposed();
        Dense b = surrounded(depth, columns);
        double[] numbers = random.doubles(200, -1, 1).toArray();

        assertAgree(surrounded(rows, columns), (loops, c) -> loops.addProduct(-1.5, a, b, c));
        Dense byRows = surrounded(rows, depth);
        assertAgree(surrounded(rows, columns), (loops, c) -> loops.addProduct(2, byRows, b, c));
        assertAgree(surrounded(rows, columns), (loops, c) -> loops.addMultiple(0.3, b, depth - 1, c, rows - 1));
        assertAgree(surrounded(Math.min(rows, Dense.STRIP), columns), (loops, c) -> loops.solve(numbers, c));
        assertAgree(surrounded(rows, columns), (loops, c) -> loops.multiply(numbers, 3, b, depth - 1, c, rows - 1));
        int whole = Dense.padded(columns, Dense.GRAIN);
        Dense x = surrounded(rows, whole);
        assertAgree(surrounded(rows, whole), (loops, c) -> loops.scaleRows(numbers, 2, x, c));
        double[] first = Arrays.copyOf(numbers, columns);
        double[] second = Arrays.copyOfRange(numbers, 50, 50 + columns);
        assertThat(VectorLoops.create().dot(first, second))
                .isCloseTo(new PlainLoops().dot(first, second), within(1e-13));
    }
}
