package org.neurolag.signal.filter;

import org.neurolag.api.Samples;
import org.neurolag.internal.cache.BlockCache;

/** Samples that are computed in fixed blocks, so that their values do not depend on how they are read. */
abstract class Blockwise implements Samples {
    static final int BLOCK = 4096;

    /** All filters share it, so that its size does not grow with the number of segments. */
    static final BlockCache<Key, double[][]> CACHE = new BlockCache<>(
            Math.min(
                    Runtime.getRuntime().maxMemory() / 8,
                    (16L << 20) * Math.max(2, Runtime.getRuntime().availableProcessors())),
            block -> block);

    /** The owner is a bare token, so that the cache keeps no recording alive. */
    record Key(Object owner, long index) {}

    private final Object blocks = new Object();
    private final int channels;

    Blockwise(int channels) {
        this.channels = channels;
    }

    /** Computes a block, which begins at a multiple of {@link #BLOCK}. */
    abstract double[][] compute(long from, int count);

    int channels() {
        return channels;
    }

    /** Returns how many samples a block has: fewer at the end, and none beyond it. */
    int size(long block) {
        return block < 0 ? 0 : (int) Math.max(0, available((block + 1) * BLOCK) - block * BLOCK);
    }

    @Override
    public double[][] read(long from, int count) {
        double[][] x = new double[channels][count];
        for (int done = 0; done < count; ) {
            long index = (from + done) / BLOCK;
            int offset = (int) ((from + done) % BLOCK);
            int length = Math.min(count - done, BLOCK - offset);
            int to = done;
            CACHE.lend(new Key(blocks, index), () -> kept(compute(index * BLOCK, size(index))), block -> {
                for (int c = 0; c < channels; c++) {
                    System.arraycopy(block[c], offset, x[c], to, length);
                }
            });
            done += length;
        }
        return x;
    }

    /** Has the cache drop other blocks before this one. */
    void keepFresh(long block) {
        CACHE.touch(new Key(blocks, block));
    }

    /** Moves a block into rows of the cache's own. */
    private static double[][] kept(double[][] x) {
        double[][] block = new double[x.length][];
        for (int c = 0; c < x.length; c++) {
            block[c] = CACHE.row(x[c].length);
            System.arraycopy(x[c], 0, block[c], 0, x[c].length);
        }
        return block;
    }
}
