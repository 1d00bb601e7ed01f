package org.neurolag.api;

/** A model together with how well it describes its data: what a {@link Criterion} judges. */
public interface Fit {
    VarModel model();

    /** Returns S, the mean outer product of the actual residuals. */
    double[][] residualCovariance();

    /** Returns T, the sample size in information criteria. */
    long size();

    /** Returns Pearson's r between a channel and its one-step prediction, averaged over the channels. */
    double correlation();

    /** Computes the residuals. That takes a pass over the data, which the other methods may have avoided. */
    Epochs residuals();

    /** Judges a model by its residuals on all rows that have enough earlier samples. T is the number of samples. */
    static Fit of(VarModel model, Epochs data) {
        return PlainFit.of(model, data);
    }
}
