package org.neurolag.mvar.order;

import java.util.Arrays;
import java.util.List;
import org.neurolag.api.Context;
import org.neurolag.api.Criterion;
import org.neurolag.api.Epochs;
import org.neurolag.api.Fit;
import org.neurolag.api.Provides;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.mvar.Papers;
import org.neurolag.mvar.diagnostics.Residuals;
import org.osgi.service.component.annotations.Component;

/** Prefers the order whose residuals are least like their neighbours. */
@Component
@Provides(
        name = "whitening",
        summary = "The size of the residuals' autocorrelation at lag one, averaged over the channels.",
        references = Papers.SPECTRA)
public final class Whitening implements Criterion {
    @Override
    public double score(Fit fit, Context context) {
        return of(fit.residuals());
    }

    static double of(Epochs residuals) {
        List<double[][]> centred = Residuals.centred(residuals).list();
        double mean = 0;
        for (int i = 0; i < residuals.channels(); i++) {
            double power = 0, neighbours = 0;
            for (double[][] u : centred) {
                power += Dense.dot(u[i], u[i]);
                neighbours += Dense.dot(Arrays.copyOfRange(u[i], Math.min(1, u[i].length), u[i].length), u[i]);
            }
            if (!(power > 0)) {
                throw Residuals.singular();
            }
            mean += Math.abs(neighbours) / power / residuals.channels();
        }
        return mean;
    }
}
