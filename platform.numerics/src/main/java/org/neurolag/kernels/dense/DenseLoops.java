package org.neurolag.kernels.dense;

/**
 * The innermost loops of dense linear algebra. They read their operands where they lie: our matrices are so small, and
 * so many, that packing them would cost as much as using them. And they are few, since each run waits for the JIT to
 * compile every one that it needs.
 */
interface DenseLoops {
    DenseLoops FASTEST = Processor.hasVectors() ? VectorLoops.create() : new PlainLoops();

    /** Does C += factor A B, where the numbers of a row of B are adjacent, and those of a row of C. */
    void addProduct(double factor, Dense a, Dense b, Dense c);

    /** Adds a multiple of a row of X to a row of Y. */
    void addMultiple(double factor, Dense x, int from, Dense y, int to);

    /**
     * Overwrites a strip C of up to four rows with L⁻¹ C.
     *
     * @param l the 4 by 4 lower triangle L, row by row, with reciprocals on its diagonal
     */
    void solve(double[] l, Dense c);

    /** Sets row n of Y to factors[first + n] times that of X. It may spoil up to a grain of what follows in the row. */
    void scaleRows(double[] factors, int first, Dense x, Dense y);

    /** Sets a row of Y to a row of X, each number times that of an array from {@code first} on. */
    void multiply(double[] factors, int first, Dense x, int from, Dense y, int to);

    /** Returns the sum of products of an array with the start of another. */
    double dot(double[] x, double[] y);
}
