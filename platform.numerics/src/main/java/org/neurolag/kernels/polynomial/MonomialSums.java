package org.neurolag.kernels.polynomial;

import static org.neurolag.kernels.dense.Dense.GRAIN;
import static org.neurolag.kernels.dense.Dense.STRIP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.polynomial.GramColumns.Factor;

/**
 * Adds up the distinct sums of several {@link GramColumns} that share their powers. Those are products of a matrix of
 * factors with one of powers, and a tile takes four factors with like runs of powers, whichever columns they serve. It
 * keeps its working space, so it is for one thread.
 */
final class MonomialSums {
    /** The samples whose powers are held at once, so that they stay in the cache. */
    private static final int SAMPLES = 40;

    /** Columns, and the values of their variables. */
    record Part(GramColumns columns, double[][] variables) {}

    /** One part's factor, by their numbers. */
    private record Slot(int part, int number, Factor factor) {}

    /** One matrix product: the run of powers that it takes, and where its sums begin. */
    private record Tile(int first, int width, int offset) {}

    /** A row of the factors that is an earlier one times a variable. */
    private record Multiple(int row, int parent, double[] variable) {}

    private final Powers powers;
    private final List<Part> parts;
    private final Tile[] tiles;
    private final List<Multiple> multiples = new ArrayList<>();
    private final int[][] positions;
    private final Dense powerRows, factorRows;

    /** The first grain of the sums stays zero. */
    private int size = GRAIN;

    MonomialSums(Powers powers, List<Part> parts) {
        this.powers = powers;
        this.parts = parts;
        List<Slot> slots = new ArrayList<>();
        int[][] rows = new int[parts.size()][], origins = new int[parts.size()][];
        for (int p = 0; p < parts.size(); p++) {
            List<Factor> factors = parts.get(p).columns.factors();
            rows[p] = new int[factors.size()];
            origins[p] = new int[factors.size()];
            for (int f = 0; f < factors.size(); f++) {
                slots.add(new Slot(p, f, factors.get(f)));
            }
        }
        slots.sort(Comparator.comparingInt(slot -> slot.factor.first() - slot.factor.end()));
        tiles = new Tile[Dense.padded(slots.size(), STRIP) / STRIP];
        for (int row = 0; row < slots.size(); row++) {
            if (row % STRIP == 0) {
                tiles[row / STRIP] = tile(slots.subList(row, Math.min(slots.size(), row + STRIP)));
            }
            Tile tile = tiles[row / STRIP];
            Slot slot = slots.get(row);
            rows[slot.part][slot.number] = row;
            origins[slot.part][slot.number] = tile.offset + row % STRIP * tile.width - tile.first;
        }
        powerRows = powers.room(SAMPLES);
        factorRows = Dense.packed(tiles.length * STRIP, SAMPLES);
        positions = new int[parts.size()][];
        for (int p = 0; p < parts.size(); p++) {
            positions[p] = parts.get(p).columns.positions(origins[p]);
            planFactors(parts.get(p), rows[p]);
        }
    }

    /** Makes room among the sums for some factors. */
    private Tile tile(List<Slot> slots) {
        int first = Integer.MAX_VALUE;
        int end = 0;
        for (Slot slot : slots) {
            first = Math.min(first, slot.factor.first());
            end = Math.max(end, slot.factor.end());
        }
        Tile tile = new Tile(first, Dense.padded(Math.max(0, end - first), GRAIN), size);
        size += STRIP * tile.width;
        return tile;
    }

    private void planFactors(Part part, int[] rows) {
        Arrays.fill(factorRows.data(), factorRows.index(rows[0], 0), factorRows.index(rows[0], SAMPLES), 1);
        for (int f = 1; f < rows.length; f++) {
            Factor factor = part.columns.factors().get(f);
            multiples.add(new Multiple(rows[f], rows[factor.parent()], part.variables[factor.variable()]));
        }
    }

    /** Returns the length of an array for the sums. */
    int size() {
        return size;
    }

    /** Adds the samples from one index up to another. */
    void add(double[] sums, int from, int to) {
        for (int first = from; first < to; first += SAMPLES) {
            int count = Math.min(SAMPLES, to - first);
            powers.fill(powerRows.block(0, 0, count, powerRows.columns()), parts.get(0).variables, first);
            Dense factors = factorRows.block(0, 0, factorRows.rows(), count);
            for (Multiple multiple : multiples) {
                factors.multiplyRow(multiple.row, factors, multiple.parent, multiple.variable, first);
            }
            for (int t = 0; t < tiles.length; t++) {
                Tile tile = tiles[t];
                new Dense(sums, tile.offset, STRIP, tile.width, tile.width, 1)
                        .addProduct(
                                1,
                                factorRows.block(t * STRIP, 0, STRIP, count),
                                powerRows.block(0, tile.first, count, tile.width));
            }
        }
    }

    /** Writes one part's columns into the matrix. */
    void spread(double[] sums, int part, Dense matrix) {
        parts.get(part).columns.spread(sums, positions[part], matrix);
    }
}
