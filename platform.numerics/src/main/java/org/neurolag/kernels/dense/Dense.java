package org.neurolag.kernels.dense;

import java.util.Arrays;

/**
 * A mutable view of a matrix in one array, on which the kernels work. Rows may overlap: in samples stored time by
 * time, row n of a view can hold all lags of sample n without a copy.
 *
 * <p>A product works in whole tiles. Where one overhangs the result or the right factor, it reads on, by less than a {@link #GRAIN} of
 * columns and a {@link #STRIP} of rows, and adds zero to what lies there. {@link #zeros} leaves room for that. So two
 * threads must not write to neighbouring blocks.
 */
public record Dense(double[] data, int offset, int rows, int columns, int rowStep, int columnStep) {
    /** The rows of a tile. */
    public static final int STRIP = 4;

    /** So many columns fill whole vectors on any processor. */
    public static final int GRAIN = 8;

    /** Read from {@link #inside}, it is one for the rows or columns of a tile that exist, and zero for the others. */
    static final double[] INSIDE = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0};

    /** The terms summed at once, chosen so that a strip of the right factor stays in the first-level cache. */
    private static final int DEPTH = 128;

    static int inside(int existing) {
        return Math.max(0, GRAIN - existing);
    }

    /** Rounds up to a multiple. */
    public static int padded(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }

    public static Dense zeros(int rows, int columns) {
        // An odd number of cache lines, so that the elements of a column do not evict each other.
        return zeros(rows, columns, padded(columns, GRAIN) | GRAIN);
    }

    /** Returns zeros whose rows follow each other without a gap. */
    public static Dense packed(int rows, int columns) {
        return zeros(rows, columns, columns);
    }

    private static Dense zeros(int rows, int columns, int step) {
        return new Dense(new double[Math.multiplyExact(rows + STRIP - 1, step) + GRAIN], 0, rows, columns, step, 1);
    }

    public static Dense identity(int size) {
        return zeros(size, size).addToDiagonal(1);
    }

    public static Dense of(double[][] matrix) {
        Dense dense = zeros(matrix.length, matrix.length == 0 ? 0 : matrix[0].length);
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(matrix[i], 0, dense.data, dense.index(i, 0), dense.columns);
        }
        return dense;
    }

    /** Views an array as one row. It has no room for a product's tiles, so it may only be a left factor. */
    public static Dense row(double[] x) {
        return new Dense(x, 0, 1, x.length, x.length, 1);
    }

    /** Returns the sum of products of an array with the start of another. */
    public static double dot(double[] x, double[] y) {
        return DenseLoops.FASTEST.dot(x, y);
    }

    /** Fills this with the transpose of {@code x}, from its column {@code from} on. Outside {@code x} lie zeros. */
    public Dense fillTransposed(double[][] x, int from) {
        int first = Math.min(rows, Math.max(0, -from));
        int count = Math.max(0, Math.min(rows, (columns == 0 ? 0 : x[0].length) - from) - first);
        if (count < rows) {
            clear();
        }
        Dense known = block(first, 0, count, columns);
        for (int j = 0; j < columns; j += 4) {
            known.fillColumns(j, x, from + first);
        }
        return this;
    }

    /** Four at a time share their cache lines. Past the last column, that one is written again. */
    private void fillColumns(int j, double[][] x, int from) {
        int last = columns - 1 - j;
        int second = Math.min(1, last), third = Math.min(2, last), fourth = Math.min(3, last);
        double[] a = x[j], b = x[j + second], c = x[j + third], d = x[j + fourth];
        for (int n = from, at = offset + j; n < from + rows; n++, at += rowStep) {
            data[at] = a[n];
            data[at + second] = b[n];
            data[at + third] = c[n];
            data[at + fourth] = d[n];
        }
    }

    /** Sets this to zero. The numbers of a row must be adjacent. */
    public Dense clear() {
        for (int i = 0; i < rows; i++) {
            Arrays.fill(data, index(i, 0), index(i, columns), 0);
        }
        return this;
    }

    public int index(int i, int j) {
        return offset + i * rowStep + j * columnStep;
    }

    /** Returns how far beyond an element lies the one so many rows below it, or else the one in the last row. */
    int below(int row, int count) {
        return Math.min(count, rows - 1 - row) * rowStep;
    }

    public double get(int i, int j) {
        return data[index(i, j)];
    }

    public void set(int i, int j, double value) {
        data[index(i, j)] = value;
    }

    public Dense block(int row, int column, int height, int width) {
        return new Dense(data, index(row, column), height, width, rowStep, columnStep);
    }

    /** Returns the numbers from this one's first on, as rows that begin {@code step} apart. */
    public Dense reshaped(int height, int width, int step) {
        return new Dense(data, offset, height, width, step, 1);
    }

    public Dense transposed() {
        return new Dense(data, offset, columns, rows, columnStep, rowStep);
    }

    /** Returns a copy in which the numbers of a row are adjacent. */
    public Dense copy() {
        return copyInto(zeros(rows, columns));
    }

    /** Copies this into the top left of another matrix, whose rows' numbers must be adjacent, and returns that. */
    public Dense copyInto(Dense other) {
        if (columnStep == 1) {
            for (int i = 0; i < rows; i++) {
                System.arraycopy(data, index(i, 0), other.data, other.index(i, 0), columns);
            }
        } else {
            for (int j = 0; j < columns; j += 4) {
                copyColumns(j, other);
            }
        }
        return other;
    }

    /** As {@link #fillColumns}. */
    private void copyColumns(int j, Dense other) {
        int last = columns - 1 - j;
        int second = Math.min(1, last), third = Math.min(2, last), fourth = Math.min(3, last);
        int b = second * columnStep, c = third * columnStep, d = fourth * columnStep;
        double[] x = data, y = other.data;
        for (int i = 0, from = index(0, j), to = other.index(0, j);
                i < rows;
                i++, from += rowStep, to += other.rowStep) {
            y[to] = x[from];
            y[to + second] = x[from + b];
            y[to + third] = x[from + c];
            y[to + fourth] = x[from + d];
        }
    }

    public double[][] toArrays() {
        Dense byRows = columnStep == 1 ? this : copy();
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = Arrays.copyOfRange(byRows.data, byRows.index(i, 0), byRows.index(i, columns));
        }
        return matrix;
    }

    /** Adds a multiple of a row of another matrix to row i. In both, the numbers of a row must be adjacent. */
    public void addToRow(int i, double factor, Dense other, int row) {
        DenseLoops.FASTEST.addMultiple(factor, other, row, this, i);
    }

    /** Adds a multiple of another matrix, row after row, and returns this. */
    public Dense add(double factor, Dense other) {
        for (int i = 0; i < rows; i++) {
            addToRow(i, factor, other, i);
        }
        return this;
    }

    /** Adds a multiple of the identity, and returns this. */
    public Dense addToDiagonal(double amount) {
        for (int i = 0; i < rows; i++) {
            data[index(i, i)] += amount;
        }
        return this;
    }

    /** Sets row n to factors[first + n] times that of another matrix. It may spoil up to a grain of what follows. */
    public void setScaled(double[] factors, int first, Dense other) {
        DenseLoops.FASTEST.scaleRows(factors, first, other, this);
    }

    /** Sets row i to a row of another matrix, each number times that of an array from {@code first} on. */
    public void multiplyRow(int i, Dense other, int row, double[] factors, int first) {
        DenseLoops.FASTEST.multiply(factors, first, other, row, this, i);
    }

    public double trace() {
        double trace = 0;
        for (int i = 0; i < rows; i++) {
            trace += get(i, i);
        }
        return trace;
    }

    /** Sets this to a b, and returns it. */
    public Dense setProduct(Dense a, Dense b) {
        return clear().addProduct(1, a, b);
    }

    public Dense times(Dense right) {
        return zeros(rows, right.columns).addProduct(1, this, right);
    }

    /**
     * Adds factor × a b, and returns this. In this and in b, the numbers of a row must be adjacent.
     */
    public Dense addProduct(double factor, Dense a, Dense b) {
        if (a.rows != rows || b.columns != columns || a.columns != b.rows) {
            throw new IllegalArgumentException("a %d by %d matrix times a %d by %d one is not %d by %d"
                    .formatted(a.rows, a.columns, b.rows, b.columns, rows, columns));
        }
        if (b.rows > DEPTH) {
            for (int from = 0; from < b.rows; from += DEPTH) {
                int depth = Math.min(DEPTH, b.rows - from);
                DenseLoops.FASTEST.addProduct(
                        factor, a.block(0, from, rows, depth), b.block(from, 0, depth, columns), this);
            }
        } else if (b.rows > 0) {
            DenseLoops.FASTEST.addProduct(factor, a, b, this);
        }
        return this;
    }
}
