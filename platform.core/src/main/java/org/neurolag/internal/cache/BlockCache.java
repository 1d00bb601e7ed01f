package org.neurolag.internal.cache;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of samples that were used last. A block that two threads want is computed once.
 *
 * <p>Blocks live just long enough for the collector to copy them into its old generation, which it would then have to
 * clear again and again. So a block is only lent, and the rows of one that is dropped make the next.
 */
public final class BlockCache<K, V> {
    /** Even the smallest block counts for so many bytes, so that their number is bounded too. */
    private static final int LEAST = 512;

    /** Shorter rows are not worth keeping. */
    private static final int SHORT = 256;

    private static final class Entry<V> {
        private long bytes = LEAST;
        private int users;
        private @Nullable V block;
    }

    private final long budget;
    private final Function<V, double[][]> rows;
    private final Map<K, Entry<V>> entries = new LinkedHashMap<>(64, 0.75f, true);
    private final Deque<double[]> spare = new ArrayDeque<>();
    private long held;
    private long spareBytes;

    /** Holds about so many bytes. The function gives a block's rows, which belong to it alone. */
    public BlockCache(long budget, Function<V, double[][]> rows) {
        this.budget = budget;
        this.rows = rows;
    }

    /** Lends a block to a user, who must neither change its rows nor keep them. */
    public void lend(K key, Supplier<V> compute, Consumer<V> user) {
        Entry<V> entry = claim(key);
        try {
            V block;
            synchronized (entry) {
                if (entry.block == null) {
                    entry.block = compute.get();
                    weigh(entry);
                }
                block = entry.block;
            }
            user.accept(block);
        } finally {
            release(entry);
        }
    }

    /** Counts a block as used just now, if it is held. */
    public synchronized void touch(K key) {
        Entry<V> unused = entries.get(key);
    }

    /** Returns a row for a new block, of at least some length. It may hold anything. */
    public double[] row(int length) {
        double[] used = length < SHORT ? null : takeSpare();
        return used != null && used.length >= length && used.length < 2 * length ? used : new double[length];
    }

    private synchronized double @Nullable [] takeSpare() {
        double[] used = spare.poll();
        spareBytes -= used == null ? 0 : 8L * used.length;
        return used;
    }

    private synchronized Entry<V> claim(K key) {
        Entry<V> entry = entries.get(key);
        if (entry == null) {
            entry = new Entry<>();
            entries.put(key, entry);
            held += entry.bytes;
        }
        entry.users++;
        return entry;
    }

    private synchronized void weigh(Entry<V> entry) {
        for (double[] row : rows.apply(requireNonNull(entry.block))) {
            entry.bytes += 8L * row.length;
            held += 8L * row.length;
        }
    }

    /** The block that was used last stays, however large it is. */
    private synchronized void release(Entry<V> used) {
        for (Iterator<Entry<V>> oldest = entries.values().iterator(); held > budget && oldest.hasNext(); ) {
            Entry<V> entry = oldest.next();
            if (entry.users == 0) {
                oldest.remove();
                held -= entry.bytes;
                if (entry.block != null) {
                    recycle(rows.apply(entry.block));
                }
            }
        }
        used.users--;
    }

    private void recycle(double[][] dropped) {
        for (double[] row : dropped) {
            if (row.length >= SHORT && spareBytes < budget / 8) {
                spare.push(row);
                spareBytes += 8L * row.length;
            }
        }
    }
}
