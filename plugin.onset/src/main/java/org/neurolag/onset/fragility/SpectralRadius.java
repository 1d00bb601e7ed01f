package org.neurolag.onset.fragility;

import org.neurolag.kernels.dense.Dense;

/**
 * Whether the powers of a matrix die away. Squaring it a few times tells that sooner than its eigenvalues would, and by
 * bounds that hold for every matrix, defective or not. It keeps its working space, so it is for one thread.
 */
final class SpectralRadius {
    /** A radius that so many squarings cannot tell from one is one, to rounding error. */
    private static final int MOST_SQUARINGS = 50;

    /** The square of a larger power could overflow, which would spoil the working space. */
    private static final double LARGEST_NORM = 1e150;

    private final int size;
    private final Dense[] powers;
    private final Dense spare;

    SpectralRadius(int size) {
        this.size = size;
        powers = new Dense[] {Dense.zeros(size, size), Dense.zeros(size, size)};
        spare = Dense.zeros(size, size);
    }

    /** Whether all eigenvalues lie inside the unit circle. */
    boolean isBelowOne(Dense matrix) {
        matrix.copyInto(powers[0]);
        for (int k = 0; k < MOST_SQUARINGS; k++) {
            // For each power B of the matrix, |trace B| / n ≤ radius of B ≤ Frobenius norm of B.
            Dense power = powers[k % 2];
            double t = power.trace();
            double norm = norm(power);
            if (norm < 1) {
                return true;
            }
            if (!(Math.abs(t) < size && norm < LARGEST_NORM)) {
                return false;
            }
            Dense square = powers[1 - k % 2].setProduct(power, power);

            // Those bounds are slow where one real eigenvalue lies next to the circle, but then B² is soon near t B.
            double margin = 1 - Math.abs(t);
            if (Math.abs(square.trace() - t * t) < Math.abs(margin)) {
                // Over the eigenvalues μ of B, the sum of |μ (μ - t)|² is at most rest² (Schur's inequality).
                double rest = norm(square.copyInto(spare).add(-t, power));
                if (rest < margin) {
                    return true; // With |μ| ≥ 1, one term would be too large.
                }
                if (Math.sqrt(size) * rest < -margin * Math.abs(t)) {
                    return false; // With all |μ| ≤ 1, they would be too small to add up to t.
                }
            }
        }
        return false;
    }

    /** The Frobenius norm, as the room around the matrix holds zeros. */
    private static double norm(Dense matrix) {
        return Math.sqrt(Dense.dot(matrix.data(), matrix.data()));
    }
}
