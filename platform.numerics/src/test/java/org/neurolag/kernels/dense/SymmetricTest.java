package org.neurolag.kernels.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetricTest {
    private final Random random = new Random(1);

    private SimpleMatrix matrix(int rows, int columns) {
        return SimpleMatrix.random_DDRM(rows, columns, -1, 1, random);
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "7,3,2", "8,25,24", "24,1,5", "25,32,1", "161,9,19"})
    void itsTriangleActsAsTheWholeMatrix(int size, int depth, int width) {
        SimpleMatrix a = matrix(depth, size);
        SimpleMatrix b = matrix(size, width);
        Symmetric s = new Symmetric(Dense.identity(size));
        Dense product = Dense.of(matrix(size, width).toArray2());

        s.addSquare(-1.5, Dense.of(a.toArray2()));
        s.multiply(Dense.of(b.toArray2()), product);

        SimpleMatrix expected =
                SimpleMatrix.identity(size).plus(-1.5, a.transpose().mult(a)).mult(b);
        assertThat(new SimpleMatrix(product.toArrays()).minus(expected).normF()).isLessThan(1e-11);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,9", "7,3", "8,8", "25,190"})
    void aTransposedCopyLeavesItsSurroundings(int rows, int columns) {
        SimpleMatrix x = matrix(rows, columns);
        SimpleMatrix expected = matrix(columns + 2, rows + 5);
        Dense space = Dense.of(expected.toArray2());
        expected.insertIntoThis(1, 1, x.transpose());

        Dense.of(x.toArray2()).transposed().copyInto(space.block(1, 1, columns + 1, rows + 4));
        assertThat(space.toArrays()).isDeepEqualTo(expected.toArray2());
    }
}
