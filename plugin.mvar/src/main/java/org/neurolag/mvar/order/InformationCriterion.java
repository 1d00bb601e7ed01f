package org.neurolag.mvar.order;

import org.neurolag.api.Context;
import org.neurolag.api.Criterion;
import org.neurolag.api.Fit;
import org.neurolag.mvar.diagnostics.Residuals;
import org.neurolag.mvar.estimators.NestedFit;

/** A score of the form ln det S plus a penalty for the coefficients. */
public abstract class InformationCriterion implements Criterion {
    /** Returns the penalty of order p with M channels and T samples. */
    abstract double penalty(double p, double m, double t);

    @Override
    public final double score(Fit fit, Context context) {
        return logDeterminant(fit)
                + penalty(NestedFit.orderOf(fit), fit.residualCovariance().length, (double) fit.size());
    }

    public static double logDeterminant(Fit fit) {
        return Residuals.factor(fit.residualCovariance()).logDeterminant();
    }
}
