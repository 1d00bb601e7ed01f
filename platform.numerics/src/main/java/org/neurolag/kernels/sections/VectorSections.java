package org.neurolag.kernels.sections;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.neurolag.kernels.dense.Dense;

/** The sections on the Vector API, with a channel in each lane. */
final class VectorSections implements SectionLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** The samples that are interleaved at a time, and stay in the first-level cache. */
    private static final int TILE = 128;

    /** So few channels do not repay being interleaved. */
    private static final int FEW = 2;

    private VectorSections() {}

    /** Returns the interface, so that callers can be verified without loading this class. */
    static SectionLoops create() {
        return new VectorSections();
    }

    @Override
    public void run(List<SecondOrder> sections, double[][] x, int step, double[][] states) {
        for (int first = 0; first < x.length; first += LANES) {
            int end = Math.min(x.length, first + LANES);
            double[][] some = Arrays.copyOfRange(x, first, end);
            if (some.length <= FEW) {
                new PlainSections().run(sections, some, step, Arrays.copyOfRange(states, first, end));
            } else {
                runTogether(sections, some, step, Arrays.copyOfRange(states, first, end));
            }
        }
    }

    private static void runTogether(List<SecondOrder> sections, double[][] x, int step, double[][] states) {
        double[] state = new double[states[0].length * LANES];
        double[] tile = new double[TILE * LANES];
        int length = x[0].length;
        interleave(states, 0, states[0].length, state);
        for (int done = 0; done < length; done += TILE) {
            int count = Math.min(TILE, length - done);
            int from = step > 0 ? done : length - done - count;
            interleave(x, from, count, tile);
            for (int i = 0; i < sections.size(); i += 2) {
                runPair(sections.subList(i, i + 2), tile, count, step, state, 2 * i * LANES);
            }
            separate(tile, x, from, count);
        }
        separate(state, states, 0, states[0].length);
    }

    private static void interleave(double[][] x, int from, int count, double[] tile) {
        new Dense(tile, 0, count, x.length, LANES, 1).fillTransposed(x, from);
    }

    /** Four lanes at a time share their cache lines. Past the last, that one is written again. */
    private static void separate(double[] tile, double[][] x, int from, int count) {
        for (int lane = 0; lane < x.length; lane += 4) {
            int last = x.length - 1 - lane;
            int second = Math.min(1, last), third = Math.min(2, last), fourth = Math.min(3, last);
            double[] a = x[lane], b = x[lane + second], c = x[lane + third], d = x[lane + fourth];
            for (int n = 0; n < count; n++) {
                int at = n * LANES + lane;
                a[from + n] = tile[at];
                b[from + n] = tile[at + second];
                c[from + n] = tile[at + third];
                d[from + n] = tile[at + fourth];
            }
        }
    }

    private static void runPair(List<SecondOrder> pair, double[] tile, int count, int step, double[] state, int at) {
        SecondOrder s = pair.get(0);
        SecondOrder t = pair.get(1);
        DoubleVector sb0 = broadcast(SPECIES, s.b0());
        DoubleVector sb1 = broadcast(SPECIES, s.b1());
        DoubleVector sb2 = broadcast(SPECIES, s.b2());
        DoubleVector sa1 = broadcast(SPECIES, s.a1());
        DoubleVector sa2 = broadcast(SPECIES, s.a2());
        DoubleVector tb0 = broadcast(SPECIES, t.b0());
        DoubleVector tb1 = broadcast(SPECIES, t.b1());
        DoubleVector tb2 = broadcast(SPECIES, t.b2());
        DoubleVector ta1 = broadcast(SPECIES, t.a1());
        DoubleVector ta2 = broadcast(SPECIES, t.a2());
        DoubleVector s1 = fromArray(SPECIES, state, at);
        DoubleVector s2 = fromArray(SPECIES, state, at + LANES);
        DoubleVector t1 = fromArray(SPECIES, state, at + 2 * LANES);
        DoubleVector t2 = fromArray(SPECIES, state, at + 3 * LANES);
        for (int left = count, n = (1 - step) / 2 * (count - 1) * LANES; left > 0; left--, n += step * LANES) {
            DoubleVector x = fromArray(SPECIES, tile, n);
            DoubleVector u = sb0.mul(x).add(s1);
            s1 = sb1.mul(x).add(s2).sub(sa1.mul(u));
            s2 = sb2.mul(x).sub(sa2.mul(u));
            DoubleVector y = tb0.mul(u).add(t1);
            t1 = tb1.mul(u).add(t2).sub(ta1.mul(y));
            t2 = tb2.mul(u).sub(ta2.mul(y));
            y.intoArray(tile, n);
        }
        s1.intoArray(state, at);
        s2.intoArray(state, at + LANES);
        t1.intoArray(state, at + 2 * LANES);
        t2.intoArray(state, at + 3 * LANES);
    }
}
