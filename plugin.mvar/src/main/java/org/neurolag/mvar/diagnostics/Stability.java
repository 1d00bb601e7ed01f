package org.neurolag.mvar.diagnostics;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.neurolag.api.Context;
import org.neurolag.api.Fitted;
import org.neurolag.api.InputException;
import org.neurolag.api.VarModel;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.mvar.estimators.OnePassEstimator;
import org.neurolag.mvar.estimators.Whitener;

/** Whether a model's free oscillations die away, without which it has no spectrum. */
public final class Stability {
    /** One text for one cause, so that it is listed once however it was found. */
    static final String UNSTABLE = "The model is unstable, so its spectra and causality describe no real process. "
            + "Remove drift first, lower the order, or choose 'estimator: nuttall-strand'.";

    /** The length of each of the two runs that are compared, in whole strips. */
    private static final int STEPS = 1000;
    /** More growth than beats or repeated roots explain. It takes a spectral radius above 1.004. */
    private static final double GROWTH = 50;

    private Stability() {}

    /** Returns the largest magnitude among the eigenvalues of the companion matrix. */
    public static double spectralRadius(VarModel model) {
        int m = model.channels();
        int size = m * model.order();
        double[][] taps = Whitener.of(model).taps();
        double[][] noise = model.noise();
        DMatrixRMaj companion = new DMatrixRMaj(size, size);
        for (int k = 0; k < size; k++) {
            // Putting the channels on one scale keeps the eigenvalues, and their accuracy whatever the units.
            for (int i = 0; i < m; i++) {
                companion.set(i, k, -taps[i][m + k] * Math.sqrt(noise[k % m][k % m] / noise[i][i]));
            }
            if (k >= m) {
                companion.set(k, k - m, 1);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, false);
        if (!eigen.decompose(companion)) {
            throw new InputException("The model's eigenvalues did not converge. Lower the order.");
        }
        return IntStream.range(0, size)
                .mapToDouble(k -> eigen.getEigenvalue(k).getMagnitude())
                .max()
                .orElseThrow();
    }

    /** Warns of a model that plainly explodes. Letting it run costs far less than its eigenvalues would. */
    public static void warnIfExplosive(Fitted fitted, Context context) {
        if (!(fitted.estimator().method() instanceof OnePassEstimator known && known.isAlwaysStable())
                && explodes(fitted.model())) {
            context.warn(UNSTABLE);
        }
    }

    private static boolean explodes(VarModel model) {
        int m = model.channels();
        int reach = m * model.order();
        Dense weights = Dense.of(Whitener.of(model).taps())
                .block(0, m, m, reach)
                .transposed()
                .copy();
        // Time runs towards the start of the array, so each sample is followed by its predecessors, latest first.
        Dense course = Dense.packed(2 * STEPS + model.order(), m);
        double[] state = new SplittableRandom(0).doubles(reach, -1, 1).toArray();
        System.arraycopy(state, 0, course.data(), course.index(2 * STEPS, 0), reach);
        Dense next = Dense.zeros(Dense.STRIP, m);
        double[] peaks = new double[2];
        for (int step = 0; step < 2 * STEPS; step += Dense.STRIP) {
            int latest = 2 * STEPS - step - Dense.STRIP;
            advance(course, latest, weights, next);
            System.arraycopy(course.data(), course.index(latest, 0), state, 0, reach);
            double size = Math.sqrt(Dense.dot(state, state));
            if (size < 1e-6 || size > 1e100) {
                return size > 1;
            }
            peaks[step / STEPS] = Math.max(peaks[step / STEPS], size);
        }
        return peaks[1] > GROWTH * peaks[0];
    }

    /** Fills a strip of samples, zero so far: first with what the earlier ones give them all, then with what they give each other. */
    private static void advance(Dense course, int latest, Dense weights, Dense next) {
        int m = course.columns();
        next.clear().addProduct(-1, course.block(latest + 1, 0, Dense.STRIP, weights.rows()), weights);
        for (int k = Dense.STRIP - 1; k >= 0; k--) {
            int near = Math.min(weights.rows(), (Dense.STRIP - 1 - k) * m);
            next.block(k, 0, 1, m)
                    .addProduct(-1, course.block(latest + k + 1, 0, 1, near), weights.block(0, 0, near, m))
                    .copyInto(course.block(latest + k, 0, 1, m));
        }
    }
}
