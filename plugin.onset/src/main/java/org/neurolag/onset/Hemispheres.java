package org.neurolag.onset;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.neurolag.api.Channel;
import org.neurolag.api.Row;
import org.neurolag.api.Tables;
import org.neurolag.internal.scalp.Scalp;

/** Tells left from right, which only the names of scalp electrodes do. */
public final class Hemispheres {
    private static final Set<String> INSIDE = Set.of("seeg", "ecog", "dbs");

    /** Nearer than this to the midline, in radii of the head, is on it. */
    private static final double MIDLINE = 0.01;

    private final Map<String, List<Row>> recordings;

    public Hemispheres(Tables tables) {
        recordings = tables.rows(Tables.CHANNELS.name()).collect(groupingBy(row -> row.text("recording")));
    }

    /** Whether some of a recording's channels lie on the left of the scalp, and some on the right. */
    public boolean areBoth(String recording, Stream<String> channels) {
        List<Double> x = channels.flatMap(name -> Scalp.place(name).stream())
                .map(at -> at[0])
                .toList();
        return x.stream().anyMatch(at -> at < -MIDLINE)
                && x.stream().anyMatch(at -> at > MIDLINE)
                && isScalp(recording);
    }

    /** Contacts 1, 2 and 3 of one name are a shaft or a strip, unless the midline is recorded too. */
    private boolean isScalp(String recording) {
        List<Row> rows = recordings.getOrDefault(recording, List.of());
        List<String> names = rows.stream()
                .map(row -> Channel.plain(row.text("channel")).replaceFirst("-.*", ""))
                .toList();
        boolean shafts = names.stream()
                .filter(name -> name.endsWith("1"))
                .map(name -> name.substring(0, name.length() - 1))
                .anyMatch(shaft -> names.containsAll(List.of(shaft + 2, shaft + 3)));
        return rows.stream().noneMatch(row -> INSIDE.contains(row.text("type")))
                && (!shafts || names.stream().anyMatch(name -> name.matches("[FCPO]Z")));
    }
}
