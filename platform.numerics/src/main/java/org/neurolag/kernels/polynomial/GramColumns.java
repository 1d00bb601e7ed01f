package org.neurolag.kernels.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolag.kernels.dense.Dense;

/**
 * Some columns of a Gram matrix of monomials, as the few distinct sums that they hold.
 *
 * <p>A product of two monomials is a monomial, so most elements repeat: the 4,000 that one more variable adds to a
 * cubic in six hold about 1,100 values. Each is the sum of one of the {@link Powers} times a factor made of the rest.
 */
final class GramColumns {
    /**
     * What a product holds beside its power: an earlier factor times a variable. The first factor is 1.
     *
     * @param first with {@code end}, the run of powers that it multiplies
     */
    record Factor(int parent, int variable, int first, int end) {
        Factor with(int power) {
            return new Factor(parent, variable, Math.min(first, power), Math.max(end, power + 1));
        }
    }

    private static final int NONE = -1;

    private final int from;
    private final int to;
    private final List<Factor> factors = new ArrayList<>(List.of(new Factor(NONE, NONE, Integer.MAX_VALUE, 0)));

    /** The factor and the power of each element, row by row. The padding and the lower triangle have no factor. */
    private final int[] factorAt, powerAt;

    /** The columns that hold no term, and get a one on the diagonal. */
    private final int[] padding;

    /**
     * Plans the columns from one term up to another, with the rows of all terms before the latter.
     *
     * @param terms null where the matrix is padded
     */
    GramColumns(Powers powers, List<@Nullable Monomial> terms, int from, int to) {
        this.from = from;
        this.to = to;
        padding = IntStream.range(from, to).filter(k -> terms.get(k) == null).toArray();
        Map<Monomial, Integer> found = new HashMap<>(Map.of(Monomial.ONE, 0));
        factorAt = new int[to * (to - from)];
        powerAt = new int[factorAt.length];
        Arrays.fill(factorAt, NONE);
        for (int at = 0; at < factorAt.length; at++) {
            int row = at / (to - from);
            int column = from + at % (to - from);
            Monomial a = terms.get(row);
            Monomial b = terms.get(column);
            if (a != null && b != null && row <= column) {
                Monomial product = a.times(b);
                int split = powers.leadingFactors(product);
                factorAt[at] = find(product.part(split, product.degree()), found);
                powerAt[at] = powers.positionOf(product.part(0, split));
                factors.set(factorAt[at], factors.get(factorAt[at]).with(powerAt[at]));
            }
        }
    }

    private int find(Monomial monomial, Map<Monomial, Integer> found) {
        Integer known = found.get(monomial);
        if (known != null) {
            return known;
        }
        factors.add(new Factor(find(monomial.withoutLast(), found), monomial.last(), Integer.MAX_VALUE, 0));
        found.put(monomial, factors.size() - 1);
        return factors.size() - 1;
    }

    /** Parents come before their children. */
    List<Factor> factors() {
        return factors;
    }

    /** Returns where each element lies among sums that begin with a zero, given where each factor's power 0 would. */
    int[] positions(int[] origins) {
        int[] positions = new int[factorAt.length];
        for (int at = 0; at < positions.length; at++) {
            positions[at] = factorAt[at] == NONE ? 0 : origins[factorAt[at]] + powerAt[at];
        }
        return positions;
    }

    /** Writes the columns into the matrix. */
    void spread(double[] sums, int[] positions, Dense matrix) {
        for (int row = 0; row < to; row++) {
            // Of the lower triangle, only the grain at the diagonal is ever read.
            int first = Math.max(from, row / Dense.GRAIN * Dense.GRAIN);
            gather(
                    sums,
                    positions,
                    row * (to - from) + first - from,
                    matrix.data(),
                    matrix.index(row, first),
                    to - first);
        }
        for (int k : padding) {
            matrix.set(k, k, 1);
        }
    }

    private static void gather(double[] sums, int[] positions, int position, double[] matrix, int at, int count) {
        for (int j = 0; j < count; j++) {
            matrix[at + j] = sums[positions[position + j]];
        }
    }
}
