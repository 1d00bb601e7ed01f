package org.neurolag.api;

import java.util.List;

/**
 * What a model is fitted to: one or more runs of the same channels. No lag reaches from one into another. The arrays
 * are shared for speed, and must not be changed.
 */
public record Epochs(List<double[][]> list) {
    public Epochs {
        list = List.copyOf(list);
    }

    /** Reads a segment, or each part of a pooled one, and centres every channel of it. */
    public static Epochs centred(Segment segment) {
        List<double[][]> epochs = segment.parts().stream().map(Segment::read).toList();
        for (double[][] epoch : epochs) {
            for (double[] channel : epoch) {
                centre(channel);
            }
        }
        return new Epochs(epochs);
    }

    /** The mean is taken about the first sample, so that a flat channel becomes exactly zero. */
    private static void centre(double[] x) {
        double first = x.length == 0 ? 0 : x[0];
        // Four sums, so that no addition waits for the one before.
        double a = 0, b = 0, c = 0, d = 0;
        int whole = x.length - x.length % 4;
        for (int n = 0; n < whole; n += 4) {
            a += x[n] - first;
            b += x[n + 1] - first;
            c += x[n + 2] - first;
            d += x[n + 3] - first;
        }
        for (int n = whole; n < x.length; n++) {
            a += x[n] - first;
        }
        double mean = first + (a + b + c + d) / x.length;
        for (int n = 0; n < x.length; n++) {
            x[n] -= mean;
        }
    }

    public int channels() {
        return list.get(0).length;
    }

    /** Returns the number of samples per channel, in all epochs together. */
    public long samples() {
        return rows(0);
    }

    /** Returns how many samples have {@code order} earlier ones in their epoch. */
    public long rows(int order) {
        return list.stream()
                .mapToLong(epoch -> Math.max(0, epoch[0].length - order))
                .sum();
    }
}
