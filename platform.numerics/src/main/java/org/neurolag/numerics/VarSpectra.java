package org.neurolag.numerics;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neurolag.api.ComplexMatrix;
import org.neurolag.api.InputException;
import org.neurolag.api.Numbers;
import org.neurolag.api.Spectra;
import org.neurolag.api.VarModel;
import org.neurolag.kernels.dense.ComplexInverse;
import org.neurolag.kernels.dense.Dense;

/** The spectral matrices of a model. It is thread-safe, so the frequencies can be shared out among workers. */
public final class VarSpectra implements Spectra {
    private final VarModel model;
    private final double rate;
    private final double[] frequencies;
    private final int size;
    /** One row for each lag from zero: I, -A(1), …, -A(p), each flattened. */
    private final Dense polynomial;

    private final Cholesky noise;
    private final Dense root;
    private final Dense inverseRoot;
    // The records are immutable, so a race at worst computes one of them twice.
    private final @Nullable ComplexMatrix[] filters;
    private final @Nullable ComplexMatrix[] transfers;
    private final @Nullable ComplexMatrix[] crosses;
    private final @Nullable ComplexMatrix[] inverseCrosses;

    /** Takes the rate and the frequencies in Hz. */
    public VarSpectra(VarModel model, double rate, double[] frequencies) {
        this.model = model;
        this.rate = rate;
        this.frequencies = frequencies.clone();
        size = model.channels();
        Dense identity = Dense.identity(size);
        polynomial = Dense.zeros(model.order() + 1, size * size);
        for (int lag = 0; lag <= model.order(); lag++) {
            polynomial
                    .block(lag, 0, 1, 1)
                    .reshaped(size, size, size)
                    .add(lag == 0 ? 1 : -1, lag == 0 ? identity : Dense.of(model.coefficients(lag)));
        }
        noise = Cholesky.of(model.noise(), 0);
        root = Dense.of(noise.lower());
        inverseRoot = noise.forward(identity).transposed().copy();
        filters = new ComplexMatrix[frequencies.length];
        transfers = new ComplexMatrix[frequencies.length];
        crosses = new ComplexMatrix[frequencies.length];
        inverseCrosses = new ComplexMatrix[frequencies.length];
    }

    @Override
    public VarModel model() {
        return model;
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public double[] frequencies() {
        return frequencies.clone();
    }

    @Override
    public ComplexMatrix filter(int index) {
        return cached(filters, index, () -> {
            Dense parts = Dense.zeros(2, size * size);
            for (int lag = 0; lag < polynomial.rows(); lag++) {
                double angle = -2 * Math.PI * frequencies[index] * lag / rate;
                parts.addToRow(0, Math.cos(angle), polynomial, lag);
                parts.addToRow(1, Math.sin(angle), polynomial, lag);
            }
            return new ComplexMatrix(
                    parts.reshaped(size, size, size).toArrays(),
                    parts.block(1, 0, 1, 1).reshaped(size, size, size).toArrays());
        });
    }

    @Override
    public ComplexMatrix transfer(int index) {
        return cached(
                transfers,
                index,
                () -> ComplexInverse.of(filter(index))
                        .orElseThrow(() -> new InputException(
                                "The model has an undamped oscillation at %s Hz, where its spectrum is infinite. Remove drift or line noise first, or set 'noise-floor' in 'var'."
                                        .formatted(Numbers.brief(frequencies[index])))));
    }

    @Override
    public ComplexMatrix cross(int index) {
        return cached(crosses, index, () -> {
            ComplexMatrix h = transfer(index);
            return square(Dense.of(h.re()), Dense.of(h.im()), 1, root);
        });
    }

    /** P = Āᴴ Σ⁻¹ Ā needs no inverse at each frequency. */
    @Override
    public ComplexMatrix inverseCross(int index) {
        if (noise.rank() < size) {
            throw new InputException(
                    "The model's noise covariance is singular. Leave out dependent channels, or set 'noise-floor' in 'var'.");
        }
        return cached(inverseCrosses, index, () -> {
            ComplexMatrix a = filter(index);
            return square(Dense.of(a.re()).transposed(), Dense.of(a.im()).transposed(), -1, inverseRoot);
        });
    }

    /** Returns G Gᴴ for G = (re + i sign im) factor. In this form rounding cannot make a power negative. */
    private ComplexMatrix square(Dense re, Dense im, double sign, Dense factor) {
        Dense g = Dense.zeros(size, 2 * size);
        g.block(0, 0, size, size).addProduct(1, re, factor);
        g.block(0, size, size, size).addProduct(sign, im, factor);
        Dense transposed = g.transposed().copy();
        double[][] real = transposed.transposed().times(transposed).toArrays();
        double[][] imaginary = transposed
                .block(size, 0, size, size)
                .transposed()
                .times(transposed.block(0, 0, size, size))
                .toArrays();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double difference = imaginary[i][j] - imaginary[j][i];
                imaginary[j][i] = -difference;
                imaginary[i][j] = difference;
            }
        }
        return new ComplexMatrix(real, imaginary);
    }

    private static ComplexMatrix cached(@Nullable ComplexMatrix[] cache, int index, Supplier<ComplexMatrix> compute) {
        ComplexMatrix matrix = cache[index];
        if (matrix == null) {
            matrix = compute.get();
            cache[index] = matrix;
        }
        return matrix;
    }
}
