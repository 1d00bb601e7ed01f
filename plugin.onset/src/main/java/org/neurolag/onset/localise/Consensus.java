package org.neurolag.onset.localise;

import java.util.List;
import org.neurolag.api.Row;

/**
 * Whether one subject's methods, or seizures, agree.
 *
 * @param agreements rows of the table of agreement
 * @param sameFirst whether the rankings that are compared all put one channel first
 */
record Consensus(String between, List<Row> agreements, boolean sameFirst) {
    /** Rankings agree if they share the first and so much of their leading channels, and partly from half as much. */
    private static final double AGREED = 0.65;

    String word() {
        return overlap() >= AGREED && sameFirst ? "agree" : overlap() >= AGREED / 2 ? "partly agree" : "disagree";
    }

    String sentence() {
        return "The %s %s: they share %d%% of their top %s%s%s."
                .formatted(
                        between,
                        word(),
                        Math.round(100 * overlap()),
                        leading(),
                        pairs() > 1 ? ", on average over the pairs" : "",
                        overlap() >= AGREED && !sameFirst ? ", but differ on the first" : "");
    }

    private double pairs() {
        return agreements.stream().mapToDouble(row -> row.number("pairs")).sum();
    }

    private double overlap() {
        return agreements.stream()
                        .mapToDouble(row -> row.number("pairs") * row.number("overlap"))
                        .sum()
                / pairs();
    }

    /** Ties can make the number differ from pair to pair, and it is then left out. */
    private String leading() {
        double[] counts = agreements.stream()
                .mapToDouble(row -> row.number("leading"))
                .distinct()
                .toArray();
        return counts.length == 1 && counts[0] > 1 && counts[0] % 1 == 0 ? (int) counts[0] + " channels" : "channels";
    }
}
