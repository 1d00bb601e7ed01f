package org.neurolag.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolag.api.ComplexMatrix;
import org.neurolag.api.Epochs;
import org.neurolag.api.Spectra;
import org.neurolag.api.VarModel;
import org.neurolag.api.Workers;

/** Checks what is built on the kernels against EJML and the definitions. */
class DenseAlgebraTest {
    private final Random random = new Random(1);

    private double[][] noise(int rows, int columns) {
        return Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(columns)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    private static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        assertThat(actual).hasDimensions(expected.length, expected[0].length);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(tolerance));
        }
    }

    private static double[][] product(double[][] a, double[][] b) {
        return CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData();
    }

    private static double[][] solve(double[][] a, double[][] b) {
        DMatrixRMaj x = new DMatrixRMaj(a[0].length, b[0].length);
        CommonOps_DDRM.solve(new DMatrixRMaj(a), new DMatrixRMaj(b), x);
        return x.get2DData();
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,2,5", "4,128,16", "5,129,17", "19,300,437", "1,1025,33", "65,7,1", "33,257,49"})
    void multipliesAtAwkwardSizes(int rows, int depth, int columns) {
        double[][] a = noise(rows, depth);
        double[][] b = noise(depth, columns);
        assertClose(Matrices.product(a, b), product(a, b), 1e-11);
        assertClose(Matrices.productTransposed(a, transpose(b)), product(a, b), 1e-11);
        assertClose(Matrices.gram(a), product(a, transpose(a)), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 41, 150, 187})
    void choleskySolves(int size) {
        double[][] a = Matrices.gram(noise(size, 2 * size + 3));
        double[][] b = noise(size, 3);
        Cholesky factor = Cholesky.of(a, 1e-12);
        assertClose(Matrices.gram(factor.lower()), a, 1e-10);
        assertClose(factor.solve(b), solve(a, b), 1e-10);
        assertClose(factor.solveUpper(factor.solveLower(b)), solve(a, b), 1e-10);
        assertThat(factor.rank()).isEqualTo(size);
    }

    @Test
    void choleskyLeavesOutDependentVariables() {
        double[][] x = noise(12, 50);
        Arrays.setAll(x[3], n -> x[0][n] - 2 * x[1][n]);
        Arrays.fill(x[9], 0);
        Cholesky factor = Cholesky.of(Matrices.gram(x), 1e-10);
        assertThat(IntStream.range(0, 12).filter(factor::isDependent)).containsExactly(3, 9);
        double[][] b = Matrices.productTransposed(x, noise(2, 50));
        double[][] solution = factor.solve(b);
        assertThat(solution[3]).containsExactly(new double[2], within(0.0));
        assertClose(product(Matrices.gram(x), solution), b, 1e-10);
    }

    /** Returns z(n) of all rows, one row of the result for each lag and channel. */
    private static double[][] stacked(Epochs data, int order, int firstRow) {
        int m = data.channels();
        return IntStream.range(0, (order + 1) * m)
                .mapToObj(k -> data.list().stream()
                        .flatMapToDouble(
                                x -> IntStream.range(firstRow, x[0].length).mapToDouble(n -> x[k % m][n - k / m]))
                        .toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"1,40,17000", "2,1,30", "5,6,513", "19,3,200", "17,12,1500"})
    void laggedProductsGiveTheRegressionOverEpochs(int m, int order, int length) {
        Epochs data = new Epochs(List.of(noise(m, length), noise(m, order), noise(m, order + 9), noise(m, 1)));
        LaggedProducts products = LaggedProducts.of(data, order + 2, Workers.SEQUENTIAL);
        double[][] later = stacked(data, order, order + 3);
        assertClose(products.gram(order, order + 3), product(later, transpose(later)), 1e-8);
        double[][] pair = stacked(data, 1, 1);
        assertClose(
                products.at(1),
                Matrices.productTransposed(Arrays.copyOf(pair, m), Arrays.copyOfRange(pair, m, 2 * m)),
                1e-9);

        VarRegression regression = VarRegression.of(products, order);
        double[][] z = stacked(data, order, order);
        for (int p : new int[] {1, order}) {
            double[][] present = Arrays.copyOf(z, m);
            double[][] past = Arrays.copyOfRange(z, m, (p + 1) * m);
            double[][] weights = solve(transpose(past), transpose(present));
            assertClose(
                    transpose(regression.coefficients(p)[p - 1]),
                    Arrays.copyOfRange(weights, (p - 1) * m, p * m),
                    1e-10);
            double[][] residuals = new SimpleMatrix(present)
                    .minus(new SimpleMatrix(product(transpose(weights), past)))
                    .toArray2();
            assertClose(regression.residualProducts(p), Matrices.gram(residuals), 1e-8);
        }
    }

    private static ZMatrixRMaj complex(ComplexMatrix matrix) {
        ZMatrixRMaj z = new ZMatrixRMaj(matrix.size(), matrix.size());
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < matrix.size(); j++) {
                z.set(i, j, matrix.re()[i][j], matrix.im()[i][j]);
            }
        }
        return z;
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj c = a.createLike();
        CommonOps_ZDRM.mult(a, b, c);
        return c;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 19, 33})
    void spectralMatricesFollowTheirDefinitions(int m) {
        VarModel model = new VarModel(new double[][][] {noise(m, m), noise(m, m)}, Matrices.gram(noise(m, 3 * m)));
        Spectra spectra = new VarSpectra(model, 100, new double[] {25});
        // At a quarter of the rate, Ā = I + i A(1) + A(2).
        assertClose(
                spectra.filter(0).re(),
                SimpleMatrix.identity(m)
                        .plus(new SimpleMatrix(model.coefficients(2)))
                        .toArray2(),
                1e-12);
        assertClose(spectra.filter(0).im(), model.coefficients(1), 1e-12);
        double[] identity = CommonOps_ZDRM.identity(m).data;
        ZMatrixRMaj h = complex(spectra.transfer(0));
        assertThat(times(h, complex(spectra.filter(0))).data).containsExactly(identity, within(1e-10));
        ZMatrixRMaj sigma = complex(new ComplexMatrix(model.noise(), new double[m][m]));
        ZMatrixRMaj cross = times(times(h, sigma), CommonOps_ZDRM.transposeConjugate(h, null));
        assertThat(complex(spectra.cross(0)).data).containsExactly(cross.data, within(1e-8));
        assertThat(times(cross, complex(spectra.inverseCross(0))).data).containsExactly(identity, within(1e-8));
    }

    private static double[][] transpose(double[][] a) {
        return new SimpleMatrix(a).transpose().toArray2();
    }
}
