package org.neurolag.kernels.dense;

/** The loops in plain Java. */
final class PlainLoops implements DenseLoops {
    @Override
    public void addProduct(double factor, Dense a, Dense b, Dense c) {
        for (int column = 0; column < c.columns(); column += 2) {
            for (int row = 0; row < c.rows(); row += Dense.STRIP) {
                tile(factor, a, b, c, row, column);
            }
        }
    }

    /** Four rows by two columns are few enough for sixteen scalar registers. */
    private static void tile(double factor, Dense a, Dense b, Dense c, int row, int column) {
        double[] x = a.data(), y = b.data(), z = c.data();
        int xStep = a.columnStep(), yStep = b.rowStep();
        int x1 = a.below(row, 1), x2 = a.below(row, 2), x3 = a.below(row, 3);
        double c00 = 0, c01 = 0, c10 = 0, c11 = 0, c20 = 0, c21 = 0, c30 = 0, c31 = 0;
        for (int t = b.rows(), i = a.index(row, 0), j = b.offset() + column; t > 0; t--, i += xStep, j += yStep) {
            double b0 = y[j];
            double b1 = y[j + 1];
            c00 += x[i] * b0;
            c01 += x[i] * b1;
            c10 += x[i + x1] * b0;
            c11 += x[i + x1] * b1;
            c20 += x[i + x2] * b0;
            c21 += x[i + x2] * b1;
            c30 += x[i + x3] * b0;
            c31 += x[i + x3] * b1;
        }
        double[] sums = {c00, c01, c10, c11, c20, c21, c30, c31};
        for (int i = 0; i < Math.min(Dense.STRIP, c.rows() - row); i++) {
            for (int j = 0; j < Math.min(2, c.columns() - column); j++) {
                z[c.index(row + i, column + j)] += factor * sums[2 * i + j];
            }
        }
    }

    @Override
    public void addMultiple(double factor, Dense x, int from, Dense y, int to) {
        double[] source = x.data(), sum = y.data();
        for (int i = x.index(from, 0), j = y.index(to, 0), end = j + y.columns(); j < end; i++, j++) {
            sum[j] += factor * source[i];
        }
    }

    @Override
    public void solve(double[] l, Dense c) {
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                double rest = c.get(i, j);
                for (int k = 0; k < i; k++) {
                    rest -= l[i * Dense.STRIP + k] * c.get(k, j);
                }
                c.set(i, j, rest * l[i * Dense.STRIP + i]);
            }
        }
    }

    @Override
    public void scaleRows(double[] factors, int first, Dense x, Dense y) {
        for (int n = 0; n < y.rows(); n++) {
            for (int j = 0; j < y.columns(); j++) {
                y.set(n, j, factors[first + n] * x.get(n, j));
            }
        }
    }

    @Override
    public void multiply(double[] factors, int first, Dense x, int from, Dense y, int to) {
        for (int j = 0; j < y.columns(); j++) {
            y.set(to, j, factors[first + j] * x.get(from, j));
        }
    }

    /** Four sums, so that no addition waits for the one before. */
    @Override
    public double dot(double[] x, double[] y) {
        double a = 0, b = 0, c = 0, d = 0;
        int n = 0;
        for (; n < x.length - 3; n += 4) {
            a += x[n] * y[n];
            b += x[n + 1] * y[n + 1];
            c += x[n + 2] * y[n + 2];
            d += x[n + 3] * y[n + 3];
        }
        for (; n < x.length; n++) {
            a += x[n] * y[n];
        }
        return a + b + c + d;
    }
}
