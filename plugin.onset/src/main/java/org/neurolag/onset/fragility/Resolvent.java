package org.neurolag.onset.fragility;

import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.neurolag.kernels.dense.Dense;

/**
 * The columns of (A - zI)⁻¹ for z = c + is. With A = Q H Qᵀ they are those of (H - zI)⁻¹ Qᵀ turned by Q, which changes
 * no length or angle. Real numbers suffice, at half the work of complex ones:
 *
 * <pre>(H - zI)⁻¹ Qᵀ = (H - cI) Y + i s Y,  where  M Y = Qᵀ  and  M = (H - cI)² + s² I</pre>
 *
 * <p>It keeps its working space between calls, so it is for one thread at a time.
 */
final class Resolvent {
    /** For each column r + iq of the resolvent, the products r·r, r·q and q·q; and the mean of its diagonal. */
    record Products(double[] rr, double[] rq, double[] qq, Complex_F64 mean) {}

    /** M is worse conditioned than H - zI. Where |H|² |Y| exceeds this, the digits so lost are won back. */
    private static final double WELL_CONDITIONED = 1e7;

    private final int size;
    private final Dense h, hSquared, qTransposed;
    private final double hSquares;

    /** H - cI. */
    private final Dense shifted;

    /** [M | B], and what the elimination makes of it: [U | Y], with ones on the diagonal of U. */
    private final Dense system, solved;

    private final Dense real;

    /** What lies below the subdiagonal of the first matrix is taken for zero. */
    Resolvent(Dense hessenberg, Dense qTransposed) {
        this.qTransposed = qTransposed;
        size = hessenberg.rows();
        h = hessenberg.copy();
        for (int i = 2; i < size; i++) {
            h.block(i, 0, 1, i - 1).clear();
        }
        shifted = h.copy();
        hSquared = shifted.times(h);
        hSquares = Dense.dot(h.data(), h.data());
        system = Dense.zeros(size, 2 * size);
        solved = Dense.zeros(size, 2 * size);
        real = Dense.zeros(size, size);
    }

    /** Solves at z = c + is, which must not be an eigenvalue. */
    Products at(double c, double s) {
        for (int i = 0; i < size; i++) {
            shifted.set(i, i, h.get(i, i) - c);
        }
        Dense y = solve(c, s, qTransposed);
        addShifted(1, y, real.clear());
        Products products = products(y, s);
        double squares = 0;
        for (double qq : products.qq()) {
            squares += qq;
        }
        return hSquares * Math.sqrt(squares) / s < WELL_CONDITIONED ? products : refined(c, s, y.copy());
    }

    /** One step of iterative refinement, on the residual of the complex system. */
    private Products refined(double c, double s, Dense y) {
        Dense correction = solve(c, s, addShifted(-1, real, qTransposed.copy().add(-s * s, y)));
        addShifted(1, correction, real);
        return products(y.add(1, correction), s);
    }

    /** Adds factor (H - cI) X to a sum, and returns that. */
    private Dense addShifted(double factor, Dense x, Dense sum) {
        for (int top = 0; top < size; top += Dense.STRIP) {
            int height = Math.min(Dense.STRIP, size - top);
            int left = Math.max(0, top - 1);
            sum.block(top, 0, height, size)
                    .addProduct(
                            factor, shifted.block(top, left, height, size - left), x.block(left, 0, size - left, size));
        }
        return sum;
    }

    /** Returns M⁻¹ B, which lasts until the next call. */
    private Dense solve(double c, double s, Dense b) {
        Dense m = hSquared.copyInto(system.block(0, 0, size, size)).add(-2 * c, h);
        b.copyInto(system.block(0, size, size, size));
        solved.clear();
        m.addToDiagonal(c * c + s * s);
        int[] rows = IntStream.range(0, size).toArray();
        for (int i = 0; i < size; i++) {
            eliminate(i, rows);
        }
        for (int end = size; end > 0; end -= Dense.STRIP) {
            substitute(Math.max(0, end - Dense.STRIP), end);
        }
        return solved.block(0, size, size, size);
    }

    /** M has two subdiagonals, so three rows reach column i. The one with the largest number there clears the others. */
    private void eliminate(int i, int[] rows) {
        int end = Math.min(size, i + 3);
        for (int k = i + 1; k < end; k++) {
            int row = rows[k];
            if (Math.abs(system.get(row, i)) > Math.abs(system.get(rows[i], i))) {
                rows[k] = rows[i];
                rows[i] = row;
            }
        }
        int left = i / Dense.GRAIN * Dense.GRAIN;
        Dense from = system.block(0, left, size, 2 * size - left);
        Dense to = solved.block(0, left, size, 2 * size - left);
        to.addToRow(i, 1 / system.get(rows[i], i), from, rows[i]);
        for (int k = i + 1; k < end; k++) {
            from.addToRow(rows[k], -system.get(rows[k], i), to, i);
        }
    }

    /** Solves a strip of the triangular system, from the rows below it. */
    private void substitute(int top, int end) {
        Dense y = solved.block(0, size, size, size);
        Dense u = solved.block(top, end, end - top, size - end);
        y.block(top, 0, end - top, size).addProduct(-1, u, y.block(end, 0, size - end, size));
        for (int j = end - 1; j > top; j--) {
            for (int i = top; i < j; i++) {
                y.addToRow(i, -solved.get(i, j), y, j);
            }
        }
    }

    private Products products(Dense y, double s) {
        Products products = new Products(new double[size], new double[size], new double[size], new Complex_F64());
        for (int k = 0; k < size; k++) {
            addColumn(k, y, s, products);
        }
        return products;
    }

    private void addColumn(int k, Dense y, double s, Products products) {
        double rr = 0, ry = 0, yy = 0, diagonalR = 0, diagonalY = 0;
        double[] rs = real.data(), ys = y.data(), turns = qTransposed.data();
        int rStep = real.rowStep(), yStep = y.rowStep(), turnStep = qTransposed.rowStep();
        int yAt = y.index(0, k), turnAt = qTransposed.index(0, k);
        for (int i = 0; i < size; i++) {
            double ri = rs[k + i * rStep], yi = ys[yAt + i * yStep], turn = turns[turnAt + i * turnStep];
            rr += ri * ri;
            ry += ri * yi;
            yy += yi * yi;
            diagonalR += turn * ri;
            diagonalY += turn * yi;
        }
        products.rr()[k] = rr;
        products.rq()[k] = s * ry;
        products.qq()[k] = s * s * yy;
        products.mean().real += diagonalR / size;
        products.mean().imaginary += s * diagonalY / size;
    }
}
