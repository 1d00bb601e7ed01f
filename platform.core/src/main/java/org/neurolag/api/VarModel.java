package org.neurolag.api;

import java.util.Arrays;
import java.util.Objects;

/** The vector autoregression x(n) = A(1) x(n-1) + ... + A(p) x(n-p) + u(n), in which u has the covariance Σ. */
public final class VarModel {
    private final int channels;
    private final int order;

    /** Σ, A(1), …, A(p), each row by row. A search or a tracking filter makes thousands of models. */
    private final double[] numbers;

    /**
     * Copies and checks a model.
     *
     * @param coefficients indexed {@code [lag - 1][target][source]}
     * @param noise Σ, which drives spectra, connectivity and causality
     * @throws IllegalArgumentException if a matrix has the wrong shape, or a value that is not finite
     */
    public VarModel(double[][][] coefficients, double[][] noise) {
        channels = noise.length;
        numbers = new double[Math.multiplyExact(coefficients.length + 1, channels * channels)];
        store(noise, 0, "the noise covariance");
        for (int lag = 1; lag <= coefficients.length; lag++) {
            store(coefficients[lag - 1], lag, "a matrix of coefficients");
        }
        order = coefficients.length;
    }

    /** Makes a model whose Σ is the covariance of its residuals on some data. */
    public static VarModel of(double[][][] coefficients, Epochs data) {
        VarModel noiseless = new VarModel(coefficients, new double[data.channels()][data.channels()]);
        return new VarModel(coefficients, Fit.of(noiseless, data).residualCovariance());
    }

    private void store(double[][] matrix, int place, String what) {
        int at = place * channels * channels;
        for (int i = 0; i < channels; i++) {
            if (matrix.length != channels || matrix[i].length != channels) {
                throw new IllegalArgumentException(what + " is not " + channels + " by " + channels);
            }
            System.arraycopy(matrix[i], 0, numbers, at + i * channels, channels);
        }
        for (int k = at, end = at + channels * channels; k < end; k++) {
            if (!Double.isFinite(numbers[k])) {
                throw new IllegalArgumentException(what + " holds " + numbers[k]);
            }
        }
    }

    private double[][] matrix(int place) {
        double[][] matrix = new double[channels][];
        for (int i = 0, at = place * channels * channels; i < channels; i++, at += channels) {
            matrix[i] = Arrays.copyOfRange(numbers, at, at + channels);
        }
        return matrix;
    }

    public int order() {
        return order;
    }

    public int channels() {
        return channels;
    }

    /** Returns a copy of A(lag), for a lag from 1 to the order. */
    public double[][] coefficients(int lag) {
        return matrix(Objects.checkIndex(lag - 1, order) + 1);
    }

    /** Returns a copy of Σ. */
    public double[][] noise() {
        return matrix(0);
    }

    /** Returns u(n) for n from the order to the end of an epoch. */
    public double[][] residuals(double[][] x) {
        double[][] residuals = new double[channels()][];
        for (int target = 0; target < residuals.length; target++) {
            double[] u = Arrays.copyOfRange(x[target], Math.min(order, x[target].length), x[target].length);
            // With equal indices on both sides, the JIT turns the inner loop into vector code.
            double[] past = new double[u.length];
            for (int lag = 1; lag <= order && u.length > 0; lag++) {
                for (int source = 0; source < residuals.length; source++) {
                    System.arraycopy(x[source], order - lag, past, 0, u.length);
                    subtract(u, numbers[(lag * channels + target) * channels + source], past);
                }
            }
            residuals[target] = u;
        }
        return residuals;
    }

    private static void subtract(double[] u, double a, double[] past) {
        for (int n = 0; n < u.length; n++) {
            u[n] -= a * past[n];
        }
    }
}
