package org.neurolag.arstate.detection;

import org.ejml.simple.SimpleMatrix;
import org.neurolag.arstate.fit.Vectors;

/** The mean and covariance of some vectors, gathered one at a time by Welford's update. */
final class WindowScatter {
    private final double[] mean;
    private final double[][] products;
    private long count;

    WindowScatter(int size) {
        mean = new double[size];
        products = new double[size][size];
    }

    void add(double[] x) {
        count++;
        double[] change = x.clone();
        Vectors.add(change, -1, mean);
        Vectors.add(mean, 1.0 / count, change);
        for (int i = 0; i < change.length; i++) {
            Vectors.add(products[i], change[i] * (count - 1) / count, change);
        }
    }

    long count() {
        return count;
    }

    double[] mean() {
        return mean.clone();
    }

    /** Returns the covariance with divisor N - 1; zero for one vector. */
    SimpleMatrix covariance() {
        return new SimpleMatrix(products).divide((double) Math.max(1, count - 1));
    }
}
