package org.neurolag.kernels.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. They are written out, since a vector that passed to a helper which the JIT declined to
 * inline would go on the heap. So would one in an operation that the JIT has hardly seen, which is why the few vector products
 * and sums outside the loops are fused multiply-adds too.
 */
final class VectorLoops implements DenseLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() <= Dense.GRAIN
            ? DoubleVector.SPECIES_PREFERRED
            : DoubleVector.SPECIES_512;

    private static final int LANES = SPECIES.length();

    /** Each sum starts from a load of its own. Given one zero for all, the JIT often moves them about in every round. */
    private static final double[] ZEROS = new double[12 + LANES];

    private static final PlainLoops PLAIN = new PlainLoops();

    private VectorLoops() {}

    /** Returns the interface, so that callers can be verified without loading this class. */
    static DenseLoops create() {
        return new VectorLoops();
    }

    /** Without fused multiply-add in hardware, the JVM would emulate it, far more slowly than plain code runs. */
    static boolean suitsProcessor() {
        return LANES >= 4 || (LANES == 2 && "aarch64".equals(System.getProperty("os.arch")));
    }

    /** A tile of four rows by three vectors fills the sixteen registers that any processor has. */
    @Override
    public void addProduct(double factor, Dense a, Dense b, Dense c) {
        for (int column = 0, vectors; column < c.columns(); column += vectors * LANES) {
            int left = (c.columns() - column + LANES - 1) / LANES;
            vectors = left == 4 ? 2 : Math.min(3, left);
            for (int row = 0; row < c.rows(); row += Dense.STRIP) {
                switch (vectors) {
                    case 3 -> tileOfThree(factor, a, b, c, row, column);
                    case 2 -> tileOfTwo(factor, a, b, c, row, column);
                    default -> tileOfOne(factor, a, b, c, row, column);
                }
            }
        }
    }

    private static void tileOfThree(double factor, Dense a, Dense b, Dense c, int row, int column) {
        double[] x = a.data(), y = b.data();
        int xStep = a.columnStep(), yStep = b.rowStep();
        int x1 = a.below(row, 1), x2 = a.below(row, 2), x3 = a.below(row, 3);
        DoubleVector c00 = fromArray(SPECIES, ZEROS, 0),
                c01 = fromArray(SPECIES, ZEROS, 1),
                c02 = fromArray(SPECIES, ZEROS, 2),
                c10 = fromArray(SPECIES, ZEROS, 3),
                c11 = fromArray(SPECIES, ZEROS, 4),
                c12 = fromArray(SPECIES, ZEROS, 5),
                c20 = fromArray(SPECIES, ZEROS, 6),
                c21 = fromArray(SPECIES, ZEROS, 7),
                c22 = fromArray(SPECIES, ZEROS, 8),
                c30 = fromArray(SPECIES, ZEROS, 9),
                c31 = fromArray(SPECIES, ZEROS, 10),
                c32 = fromArray(SPECIES, ZEROS, 11);
        for (int t = b.rows(), i = a.index(row, 0), j = b.offset() + column; t > 0; t--, i += xStep, j += yStep) {
            DoubleVector b0 = fromArray(SPECIES, y, j);
            DoubleVector b1 = fromArray(SPECIES, y, j + LANES);
            DoubleVector b2 = fromArray(SPECIES, y, j + 2 * LANES);
            DoubleVector a0 = broadcast(SPECIES, x[i]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = broadcast(SPECIES, x[i + x1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = broadcast(SPECIES, x[i + x2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            DoubleVector a3 = broadcast(SPECIES, x[i + x3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
        }
        DoubleVector last = fromArray(SPECIES, Dense.INSIDE, Dense.inside(c.columns() - column - 2 * LANES));
        DoubleVector zero = DoubleVector.zero(SPECIES);
        int rows = Dense.inside(c.rows() - row);
        int at = c.index(row, column);
        double[] z = c.data();
        DoubleVector f = broadcast(SPECIES, factor * Dense.INSIDE[rows]);
        c00.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c01.fma(f, fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        c02.fma(f.fma(last, zero), fromArray(SPECIES, z, at + 2 * LANES)).intoArray(z, at + 2 * LANES);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 1]);
        c10.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c11.fma(f, fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        c12.fma(f.fma(last, zero), fromArray(SPECIES, z, at + 2 * LANES)).intoArray(z, at + 2 * LANES);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 2]);
        c20.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c21.fma(f, fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        c22.fma(f.fma(last, zero), fromArray(SPECIES, z, at + 2 * LANES)).intoArray(z, at + 2 * LANES);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 3]);
        c30.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c31.fma(f, fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        c32.fma(f.fma(last, zero), fromArray(SPECIES, z, at + 2 * LANES)).intoArray(z, at + 2 * LANES);
    }

    private static void tileOfTwo(double factor, Dense a, Dense b, Dense c, int row, int column) {
        double[] x = a.data(), y = b.data();
        int xStep = a.columnStep(), yStep = b.rowStep();
        int x1 = a.below(row, 1), x2 = a.below(row, 2), x3 = a.below(row, 3);
        DoubleVector c00 = fromArray(SPECIES, ZEROS, 0),
                c01 = fromArray(SPECIES, ZEROS, 1),
                c10 = fromArray(SPECIES, ZEROS, 3),
                c11 = fromArray(SPECIES, ZEROS, 4),
                c20 = fromArray(SPECIES, ZEROS, 6),
                c21 = fromArray(SPECIES, ZEROS, 7),
                c30 = fromArray(SPECIES, ZEROS, 9),
                c31 = fromArray(SPECIES, ZEROS, 10);
        for (int t = b.rows(), i = a.index(row, 0), j = b.offset() + column; t > 0; t--, i += xStep, j += yStep) {
            DoubleVector b0 = fromArray(SPECIES, y, j);
            DoubleVector b1 = fromArray(SPECIES, y, j + LANES);
            DoubleVector a0 = broadcast(SPECIES, x[i]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            DoubleVector a1 = broadcast(SPECIES, x[i + x1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            DoubleVector a2 = broadcast(SPECIES, x[i + x2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            DoubleVector a3 = broadcast(SPECIES, x[i + x3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
        }
        DoubleVector last = fromArray(SPECIES, Dense.INSIDE, Dense.inside(c.columns() - column - LANES));
        DoubleVector zero = DoubleVector.zero(SPECIES);
        int rows = Dense.inside(c.rows() - row);
        int at = c.index(row, column);
        double[] z = c.data();
        DoubleVector f = broadcast(SPECIES, factor * Dense.INSIDE[rows]);
        c00.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c01.fma(f.fma(last, zero), fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 1]);
        c10.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c11.fma(f.fma(last, zero), fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 2]);
        c20.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c21.fma(f.fma(last, zero), fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 3]);
        c30.fma(f, fromArray(SPECIES, z, at)).intoArray(z, at);
        c31.fma(f.fma(last, zero), fromArray(SPECIES, z, at + LANES)).intoArray(z, at + LANES);
    }

    private static void tileOfOne(double factor, Dense a, Dense b, Dense c, int row, int column) {
        double[] x = a.data(), y = b.data();
        int xStep = a.columnStep(), yStep = b.rowStep();
        int x1 = a.below(row, 1), x2 = a.below(row, 2), x3 = a.below(row, 3);
        DoubleVector c00 = fromArray(SPECIES, ZEROS, 0),
                c10 = fromArray(SPECIES, ZEROS, 3),
                c20 = fromArray(SPECIES, ZEROS, 6),
                c30 = fromArray(SPECIES, ZEROS, 9);
        for (int t = b.rows(), i = a.index(row, 0), j = b.offset() + column; t > 0; t--, i += xStep, j += yStep) {
            DoubleVector b0 = fromArray(SPECIES, y, j);
            c00 = broadcast(SPECIES, x[i]).fma(b0, c00);
            c10 = broadcast(SPECIES, x[i + x1]).fma(b0, c10);
            c20 = broadcast(SPECIES, x[i + x2]).fma(b0, c20);
            c30 = broadcast(SPECIES, x[i + x3]).fma(b0, c30);
        }
        DoubleVector last = fromArray(SPECIES, Dense.INSIDE, Dense.inside(c.columns() - column));
        DoubleVector zero = DoubleVector.zero(SPECIES);
        int rows = Dense.inside(c.rows() - row);
        int at = c.index(row, column);
        double[] z = c.data();
        DoubleVector f = broadcast(SPECIES, factor * Dense.INSIDE[rows]);
        c00.fma(f.fma(last, zero), fromArray(SPECIES, z, at)).intoArray(z, at);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 1]);
        c10.fma(f.fma(last, zero), fromArray(SPECIES, z, at)).intoArray(z, at);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 2]);
        c20.fma(f.fma(last, zero), fromArray(SPECIES, z, at)).intoArray(z, at);
        at += c.rowStep();
        f = broadcast(SPECIES, factor * Dense.INSIDE[rows + 3]);
        c30.fma(f.fma(last, zero), fromArray(SPECIES, z, at)).intoArray(z, at);
    }

    @Override
    public void addMultiple(double factor, Dense x, int from, Dense y, int to) {
        double[] source = x.data(), sum = y.data();
        int i = x.index(from, 0), j = y.index(to, 0), end = j + y.columns();
        DoubleVector factors = broadcast(SPECIES, factor);
        for (; j <= end - LANES; i += LANES, j += LANES) {
            fromArray(SPECIES, source, i)
                    .fma(factors, fromArray(SPECIES, sum, j))
                    .intoArray(sum, j);
        }
        for (; j < end; i++, j++) {
            sum[j] += factor * source[i];
        }
    }

    @Override
    public void solve(double[] l, Dense c) {
        int whole = c.rows() < Dense.STRIP ? 0 : c.columns() / LANES * LANES;
        if (whole > 0) {
            solveVectors(l, c, whole);
        }
        if (whole < c.columns()) {
            PLAIN.solve(l, c.block(0, whole, c.rows(), c.columns() - whole));
        }
    }

    private static void solveVectors(double[] l, Dense strip, int columns) {
        double[] c = strip.data();
        int step = strip.rowStep();
        for (int at = strip.offset(), end = at + columns; at < end; at += LANES) {
            DoubleVector x0 = fromArray(SPECIES, c, at).mul(broadcast(SPECIES, l[0]));
            DoubleVector x1 = x0.fma(broadcast(SPECIES, -l[4]), fromArray(SPECIES, c, at + step))
                    .mul(broadcast(SPECIES, l[5]));
            DoubleVector x2 = x0.fma(broadcast(SPECIES, -l[8]), fromArray(SPECIES, c, at + 2 * step));
            x2 = x1.fma(broadcast(SPECIES, -l[9]), x2).mul(broadcast(SPECIES, l[10]));
            DoubleVector x3 = x0.fma(broadcast(SPECIES, -l[12]), fromArray(SPECIES, c, at + 3 * step));
            x3 = x1.fma(broadcast(SPECIES, -l[13]), x3);
            x3 = x2.fma(broadcast(SPECIES, -l[14]), x3).mul(broadcast(SPECIES, l[15]));
            x0.intoArray(c, at);
            x1.intoArray(c, at + step);
            x2.intoArray(c, at + 2 * step);
            x3.intoArray(c, at + 3 * step);
        }
    }

    @Override
    public void scaleRows(double[] factors, int first, Dense x, Dense y) {
        for (int column = 0; column < y.columns(); column += LANES) {
            scaleVector(factors, first, x, y, column);
        }
    }

    private static void scaleVector(double[] factors, int first, Dense x, Dense y, int column) {
        double[] from = x.data(), to = y.data();
        for (int n = 0, i = x.offset() + column, j = y.offset() + column;
                n < y.rows();
                n++, i += x.rowStep(), j += y.rowStep()) {
            fromArray(SPECIES, from, i)
                    .mul(broadcast(SPECIES, factors[first + n]))
                    .intoArray(to, j);
        }
    }

    @Override
    public void multiply(double[] factors, int first, Dense x, int from, Dense y, int to) {
        double[] source = x.data(), product = y.data();
        int i = x.index(from, 0), j = y.index(to, 0), k = first, end = j + y.columns();
        for (; j <= end - LANES; i += LANES, j += LANES, k += LANES) {
            fromArray(SPECIES, source, i).mul(fromArray(SPECIES, factors, k)).intoArray(product, j);
        }
        for (; j < end; i++, j++, k++) {
            product[j] = source[i] * factors[k];
        }
    }

    @Override
    public double dot(double[] x, double[] y) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int n = 0;
        for (; n <= x.length - 2 * LANES; n += 2 * LANES) {
            even = fromArray(SPECIES, x, n).fma(fromArray(SPECIES, y, n), even);
            odd = fromArray(SPECIES, x, n + LANES).fma(fromArray(SPECIES, y, n + LANES), odd);
        }
        // Not reduceLanes, whose order of additions may change once the method is compiled.
        double[] lanes = new double[LANES];
        even.fma(broadcast(SPECIES, 1.0), odd).intoArray(lanes, 0);
        double sum = 0;
        for (double lane : lanes) {
            sum += lane;
        }
        for (; n < x.length; n++) {
            sum += x[n] * y[n];
        }
        return sum;
    }
}
