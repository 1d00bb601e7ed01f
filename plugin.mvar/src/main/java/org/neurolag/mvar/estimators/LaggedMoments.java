package org.neurolag.mvar.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.neurolag.api.Context;
import org.neurolag.api.Epochs;
import org.neurolag.api.Fit;
import org.neurolag.api.InputException;
import org.neurolag.api.Numbers;
import org.neurolag.api.VarModel;
import org.neurolag.api.Workers;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.numerics.Cholesky;
import org.neurolag.numerics.LaggedProducts;

/** What one pass over the data yields, from which the built-in estimators fit and judge every order. */
public final class LaggedMoments {
    /** Channels with less than this share of their variance to themselves are copies, but for rounding. */
    private static final double COPY = 1e-12;
    /** Beyond this ratio of the terms that cancel to what is left, sums of products no longer give S to four digits. */
    static final double MOST_CANCELLATION = 1e13;

    private final LaggedProducts products;
    private final double[] power;
    /** The sum of each channel in each epoch. */
    private final List<double[]> totals;

    /** Σ x(n) z(n)ᵀ and Σ z(n) from a first row on, with all the lags that it allows. */
    record RowSums(int firstRow, double[][] cross, double[] sums) {}

    /** The candidates of a search may all use the same rows. */
    private volatile @Nullable RowSums latest;

    private LaggedMoments(LaggedProducts products) {
        this.products = products;
        double[][] zeroLag = products.at(0);
        power = IntStream.range(0, zeroLag.length)
                .mapToDouble(i -> zeroLag[i][i])
                .toArray();
        totals = data().list().stream()
                .map(x -> Stream.of(x).mapToDouble(c -> sum(c, 0, c.length)).toArray())
                .toList();
    }

    /**
     * Makes the pass.
     *
     * @throws InputException if the data are too short for the order, or a channel repeats others
     */
    static LaggedMoments of(Epochs data, int maxOrder, Context context) {
        requireFits(data, maxOrder);
        LaggedProducts products = LaggedProducts.of(data, maxOrder, context.workers());
        Cholesky zeroLag = Cholesky.of(products.at(0), COPY);
        for (int i = 0; i < data.channels(); i++) {
            if (zeroLag.isDependent(i)) {
                throw new InputException("Channel number " + (i + 1)
                        + " is flat, not finite, or a combination of the earlier ones. Leave it out.");
            }
        }
        return new LaggedMoments(products);
    }

    /** Whether there are enough rows for an order's coefficients, and for a residual covariance of full rank. */
    public static boolean fits(Epochs data, int order) {
        return data.rows(order) > (long) data.channels() * (order + 1);
    }

    public static void requireFits(Epochs data, int order) {
        if (!fits(data, order)) {
            throw new InputException(
                    "Too few samples: order %d with %s needs more than %d after the first %d, and there are %d. Use longer segments or fewer channels, lower the order, or join epochs with 'pool: true'."
                            .formatted(
                                    order,
                                    Numbers.count(data.channels(), "channel"),
                                    (long) data.channels() * (order + 1),
                                    order,
                                    data.rows(order)));
        }
    }

    public Epochs data() {
        return products.data();
    }

    LaggedProducts products() {
        return products;
    }

    /** Returns Σ x(n)² of each channel. */
    public double[] power() {
        return power;
    }

    /**
     * Judges a model on the rows from {@code firstRow} on, without another pass over the data.
     *
     * @param residualProducts U Uᵀ on those rows
     * @param size T
     */
    Fit fit(Whitener whitener, SimpleMatrix noise, SimpleMatrix residualProducts, int firstRow, long size) {
        SimpleMatrix uu = trusted(whitener, residualProducts, firstRow);
        return new SummedFit(
                whitener.model(noise.toArray2()),
                uu.divide((double) data().rows(firstRow)).toArray2(),
                size,
                correlation(whitener, uu, firstRow),
                () -> whitener.residuals(data(), firstRow));
    }

    /** Returns U Uᵀ as given, or from the residuals themselves where rounding has left too little of it. */
    SimpleMatrix trusted(Whitener whitener, SimpleMatrix residualProducts, int firstRow) {
        if (cancellation(whitener, residualProducts) < MOST_CANCELLATION) {
            return residualProducts;
        }
        return new SimpleMatrix(LaggedProducts.of(whitener.residuals(data(), firstRow), 0, Workers.SEQUENTIAL)
                .at(0));
    }

    /** Returns tr(E⁻¹ F D Fᵀ), with the channels' powers in D: how far the filter's terms outweigh what they leave, E. */
    double cancellation(Whitener whitener, SimpleMatrix left) {
        Covariance e = Covariance.of(left);
        return e.isSingular()
                ? Double.POSITIVE_INFINITY
                : e.solve(whitener.passed(power)).trace();
    }

    RowSums rowSums(int firstRow) {
        RowSums known = latest;
        if (known == null || known.firstRow != firstRow) {
            known = new RowSums(firstRow, products.cross(firstRow, firstRow), laggedSums(firstRow));
            latest = known;
        }
        return known;
    }

    private double correlation(Whitener whitener, SimpleMatrix uu, int firstRow) {
        RowSums rows = rowSums(firstRow);
        double[] xu = new double[power.length], u = new double[power.length];
        Arrays.setAll(xu, i -> dot(whitener.taps()[i], rows.cross[i]));
        Arrays.setAll(u, i -> dot(whitener.taps()[i], rows.sums));
        return correlation(xu, uu.diag().getDDRM().data, u, firstRow);
    }

    /** Returns the mean correlation of x with its prediction, x - u, given each channel's Σ x u, Σ u² and Σ u. */
    double correlation(double[] sumXu, double[] sumUu, double[] sumU, int firstRow) {
        RowSums known = rowSums(firstRow);
        double rows = (double) data().rows(firstRow);
        double mean = 0;
        for (int i = 0; i < power.length; i++) {
            double xx = known.cross[i][i] - known.sums[i] * known.sums[i] / rows;
            double xu = sumXu[i] - known.sums[i] * sumU[i] / rows;
            double spread = Math.sqrt(xx * (xx - 2 * xu + sumUu[i] - sumU[i] * sumU[i] / rows));
            mean += (spread > 0 ? Math.min(1, (xx - xu) / spread) : 0) / power.length;
        }
        return mean;
    }

    /** Returns Σ z(n) over the rows. */
    private double[] laggedSums(int firstRow) {
        int m = power.length;
        double[] sums = new double[(firstRow + 1) * m];
        for (int e = 0; e < totals.size(); e++) {
            double[][] x = data().list().get(e);
            int length = x[0].length;
            for (int i = 0; i < m && length > firstRow; i++) {
                double sum = totals.get(e)[i] - sum(x[i], 0, firstRow);
                sums[i] += sum;
                for (int lag = 1; lag <= firstRow; lag++) {
                    sum += x[i][firstRow - lag] - x[i][length - lag];
                    sums[lag * m + i] += sum;
                }
            }
        }
        return sums;
    }

    /** Four sums, so that no addition waits for the one before. */
    public static double sum(double[] x, int from, int to) {
        double a = 0, b = 0, c = 0, d = 0;
        int n = from;
        for (; n < to - 3; n += 4) {
            a += x[n];
            b += x[n + 1];
            c += x[n + 2];
            d += x[n + 3];
        }
        for (; n < to; n++) {
            a += x[n];
        }
        return a + b + c + d;
    }

    public static double dot(double[] a, double[] b) {
        return Dense.dot(a, b);
    }

    private record SummedFit(
            VarModel model, double[][] residualCovariance, long size, double correlation, Supplier<Epochs> pass)
            implements Fit {
        @Override
        public Epochs residuals() {
            return pass.get();
        }
    }
}
