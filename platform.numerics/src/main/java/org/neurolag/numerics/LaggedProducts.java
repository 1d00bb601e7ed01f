package org.neurolag.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.neurolag.api.Epochs;
import org.neurolag.api.Workers;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.lags.DirectSums;
import org.neurolag.kernels.lags.FourierSums;
import org.neurolag.kernels.lags.ShiftedGram;

/**
 * The sums Σ x(n) x(n-k)ᵀ of some epochs for every lag up to a highest, from one pass over the data. The normal
 * equations of every order, on any range of rows, follow from them and from the few samples at the edges.
 */
public final class LaggedProducts {
    /** The samples of one task. The split is fixed, so that the sums do not depend on the number of threads. */
    private static final int TASK = 32_768;

    private final Epochs data;
    private final int maxLag;
    /** The sums side by side, from lag zero up. */
    private final Dense sums;

    private LaggedProducts(Epochs data, int maxLag, Dense sums) {
        this.data = data;
        this.maxLag = maxLag;
        this.sums = sums;
    }

    public static LaggedProducts of(Epochs data, int maxLag, Workers workers) {
        int m = data.channels();
        FourierSums fourier =
                FourierSums.pays(m, maxLag, data.samples() / data.list().size()) ? new FourierSums(maxLag) : null;
        int length = Dense.padded(TASK, Math.max(1, maxLag));
        List<Supplier<Dense>> tasks = new ArrayList<>();
        for (double[][] x : data.list()) {
            for (int first = 0; first < x[0].length; first += length) {
                int from = first;
                int to = Math.min(from + length, x[0].length);
                tasks.add(() -> fourier == null ? DirectSums.of(x, from, to, maxLag) : fourier.of(x, from, to));
            }
        }
        Dense sums = Dense.zeros(m, (maxLag + 1) * m);
        workers.forEach(tasks.iterator(), Supplier::get, part -> sums.add(1, part));
        return new LaggedProducts(data, maxLag, sums);
    }

    public Epochs data() {
        return data;
    }

    public int maxLag() {
        return maxLag;
    }

    /** Returns Σ x(n) x(n-lag)ᵀ over all n for which both lie in one epoch. */
    public double[][] at(int lag) {
        int channels = sums.rows();
        Objects.checkIndex(lag, maxLag + 1);
        return sums.block(0, lag * channels, channels, channels).toArrays();
    }

    /**
     * Returns Σ z(n) z(n)ᵀ over the rows n = firstRow…N-1 of each epoch, where z(n) stacks x(n), x(n-1), …,
     * x(n-order). Lag k of channel i has the index k M + i.
     *
     * @param firstRow at least the order
     */
    public double[][] gram(int order, int firstRow) {
        return ShiftedGram.whole(upperGram(order, firstRow)).toArrays();
    }

    /** Returns the first M rows of {@link #gram}, Σ x(n) z(n)ᵀ, at a fraction of its cost. */
    public double[][] cross(int order, int firstRow) {
        return denseCross(order, firstRow).toArrays();
    }

    private Dense denseCross(int order, int firstRow) {
        if (order < 0 || order > maxLag || firstRow < order) {
            throw new IllegalArgumentException(
                    "order %d from row %d, with lags up to %d".formatted(order, firstRow, maxLag));
        }
        Dense cross = sums.block(0, 0, sums.rows(), (order + 1) * sums.rows()).copy();
        for (double[][] x : data.list()) {
            cross.add(-1, DirectSums.of(x, 0, Math.min(firstRow, x[0].length), order));
        }
        return cross;
    }

    /** Returns the upper triangle of {@link #gram}. */
    Dense upperGram(int order, int firstRow) {
        Dense cross = denseCross(order, firstRow);
        int m = cross.rows();
        List<double[][]> used =
                data.list().stream().filter(x -> x[0].length > firstRow).toList();
        Dense entering = Dense.zeros(used.size(), order * m);
        Dense leaving = Dense.zeros(used.size(), order * m);
        for (int e = 0; e < used.size(); e++) {
            double[][] x = used.get(e);
            for (int k = 0; k < order * m; k++) {
                entering.set(e, k, x[k % m][firstRow - 1 - k / m]);
                leaving.set(e, k, x[k % m][x[0].length - 1 - k / m]);
            }
        }
        return ShiftedGram.upper(cross, entering, leaving);
    }
}
