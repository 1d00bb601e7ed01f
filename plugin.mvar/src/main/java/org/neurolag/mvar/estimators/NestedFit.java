package org.neurolag.mvar.estimators;

import org.neurolag.api.Epochs;
import org.neurolag.api.Fit;
import org.neurolag.api.VarModel;
import org.neurolag.numerics.VarRegression;

/** One of {@link NestedFits}, on the rows from {@code firstRow} on. Its model is solved for only when it is asked for. */
public record NestedFit(
        VarRegression regression,
        Epochs data,
        int firstRow,
        int order,
        double[][] residualCovariance,
        double correlation)
        implements Fit {
    /** Returns any fit's order, without solving for a model that may not be needed. */
    public static int orderOf(Fit fit) {
        return fit instanceof NestedFit nested ? nested.order : fit.model().order();
    }

    @Override
    public VarModel model() {
        return new VarModel(regression.coefficients(order), residualCovariance);
    }

    @Override
    public long size() {
        return regression.rows();
    }

    @Override
    public Epochs residuals() {
        return Whitener.of(model()).residuals(data, firstRow);
    }
}
