package org.neurolag.signal.filter;

import java.util.Arrays;
import org.neurolag.api.Samples;

/**
 * One run of a recursive filter over a signal, forward or backward, of which any block can be had alone.
 *
 * <p>The filter is linear, so the state on entering a block is the sum of what each earlier block leaves behind, carried
 * across the blocks between. Only a few numbers are kept of each, however long the filter's memory is.
 */
final class Pass extends Blockwise {
    private final Samples source;
    private final Cascade filter;
    private final int step;
    private final long memory;
    private final Object legacies = new Object();

    /** Row i is what the i-th unit state has become after a block of silence. */
    private final double[][] carry;

    Pass(Samples source, int channels, Cascade filter, int step) {
        super(channels);
        this.source = source;
        this.filter = filter;
        this.step = step;
        this.memory = filter.memory();
        this.carry = new double[filter.states()][filter.states()];
        // A shorter memory leaves nothing after a block, and a source of one block has nothing to carry.
        if (memory > BLOCK && source.available(BLOCK + 1) > BLOCK) {
            for (int i = 0; i < carry.length; i++) {
                carry[i][i] = 1;
            }
            filter.run(new double[carry.length][BLOCK], 1, carry);
        }
    }

    @Override
    public long available(long limit) {
        return source.available(limit);
    }

    @Override
    double[][] compute(long from, int count) {
        long block = from / BLOCK;
        double[][] states = new double[channels()][filter.states()];
        for (long back = (memory + BLOCK - 1) / BLOCK; back > 0; back--) {
            long earlier = block - step * back;
            if (size(earlier) > 0) {
                CACHE.lend(
                        new Key(legacies, earlier),
                        () -> legacy(earlier),
                        legacy -> Arrays.setAll(states, c -> carried(states[c], legacy[c])));
            }
            // A backward pass reads the forward one far ahead, and will soon want those blocks again.
            if (source instanceof Blockwise forward) {
                forward.keepFresh(earlier);
            }
        }
        double[][] x = source.read(from, count);
        run(x, states, isFirst(block));
        return x;
    }

    private boolean isFirst(long block) {
        return size(block - step) == 0;
    }

    /** Returns the states that a block's own samples leave behind. Only its last few matter to a short memory. */
    private double[][] legacy(long block) {
        int size = size(block);
        int count = (int) Math.min(size, memory);
        double[][] states = new double[channels()][filter.states()];
        run(source.read(block * BLOCK + (step > 0 ? size - count : 0), count), states, count == size && isFirst(block));
        return states;
    }

    /** A signal is taken to have stood at its first value for ever, so that its level sets off no transient. */
    private void run(double[][] x, double[][] states, boolean first) {
        if (first) {
            Arrays.setAll(states, c -> filter.rest(x[c][step > 0 ? 0 : x[c].length - 1]));
        }
        filter.run(x, step, states);
    }

    private double[] carried(double[] state, double[] legacy) {
        double[] sum = legacy.clone();
        for (int i = 0; i < sum.length; i++) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += state[i] * carry[i][j];
            }
        }
        return sum;
    }
}
