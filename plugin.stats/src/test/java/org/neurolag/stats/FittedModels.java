package org.neurolag.stats;

import org.neurolag.api.Column;
import org.neurolag.api.Place;
import org.neurolag.api.TableSpec;
import org.neurolag.testkit.Trial;

/** The columns of the table {@code var} from which a summary tells a model's length and rate. */
public final class FittedModels {
    private static final TableSpec TABLE = TableSpec.perSegment(
            "var", "", Column.integer("samples", ""), Column.integer("order", ""), Column.number("delay_ms", "ms", ""));

    private FittedModels() {}

    /** Adds the row of a model of order 5. */
    public static void add(Trial trial, Place place, double seconds, double rate) {
        trial.rows(TABLE, place).add(Math.round(seconds * rate), 5, 5000 / rate);
    }
}
