package org.neurolag.kernels.polynomial;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import org.neurolag.kernels.dense.Dense;

/**
 * The {@link MonomialSums} of overlapping windows. The rows from one window's start to the next are summed once, and a window adds up its pieces. Nothing is ever subtracted, so an artefact leaves no rounding error behind in later windows.
 */
final class SlidingSums {
    /** The sums of the rows from {@code first} on. */
    private record Piece(int first, double[] sums) {}

    private final MonomialSums monomials;
    private final PolynomialFits.Windows windows;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private final Deque<double[]> spare = new ArrayDeque<>();
    private final double[] total;
    private int reached;

    SlidingSums(MonomialSums monomials, PolynomialFits.Windows windows) {
        this.monomials = monomials;
        this.windows = windows;
        total = zeros();
    }

    /** Returns the sums of a window, which hold until the next is asked for. Windows must come in order. */
    double[] of(int window) {
        int start = window * windows.step();
        int end = start + windows.rows();
        while (!pieces.isEmpty() && pieces.getFirst().first < start) {
            spare.push(pieces.removeFirst().sums);
        }
        reached = Math.max(reached, start);
        while (reached < end) {
            int nextStart = reached / windows.step() + 1;
            int to = nextStart < windows.count() ? Math.min(end, nextStart * windows.step()) : end;
            if (reached % windows.step() == 0) {
                pieces.addLast(new Piece(reached, zeros()));
            }
            monomials.add(pieces.getLast().sums, reached, to);
            reached = to;
        }
        Iterator<Piece> each = pieces.iterator();
        System.arraycopy(each.next().sums, 0, total, 0, total.length);
        each.forEachRemaining(piece -> Dense.row(total).addToRow(0, 1, Dense.row(piece.sums), 0));
        return total;
    }

    private double[] zeros() {
        if (spare.isEmpty()) {
            return new double[monomials.size()];
        }
        double[] used = spare.pop();
        Arrays.fill(used, 0);
        return used;
    }
}
