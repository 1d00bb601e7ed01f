package org.neurolag.engine.load;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Channel;
import org.neurolag.api.InputException;
import org.neurolag.api.Samples;

/** A reader's samples, checked, and with voltages in µV. */
public record Microvolts(Samples raw, double[] factors, String reader) implements Samples {
    public static final String UNIT = "µV";

    private static final Pattern VOLT = Pattern.compile("(?i)v(olts?)?$");
    private static final Pattern MILLI = Pattern.compile("(?i)^milli");
    private static final Pattern NANO = Pattern.compile("(?i)^nano");
    private static final Pattern MICRO = Pattern.compile("(?i)^(micro|[uµμ.?\uFFFD]|Âµ|\u0083Ê|ƒÊ)");

    /** Returns a channel as it is once converted, and notes what becomes of its unit. */
    static Channel converted(Channel channel, Consumer<String> note) {
        OptionalDouble factor = factor(channel.unit());
        if (factor.orElse(1) != 1) {
            note.accept("Channels in " + channel.unit() + " were converted to µV.");
        } else if (factor.isEmpty()
                && channel.kind() == Channel.Kind.EEG
                && !channel.unit().isBlank()) {
            note.accept(
                    "The unit '" + channel.unit() + "' is no known voltage, so those channels keep their own scale.");
        }
        return factor.isPresent() ? channel.withUnit(UNIT) : channel;
    }

    /** Returns what turns a unit into µV, if it is a voltage. Micro comes in many spellings and encodings. */
    static OptionalDouble factor(String unit) {
        String symbol = VOLT.matcher(unit.strip()).replaceFirst("V");
        symbol = MILLI.matcher(symbol).replaceFirst("m");
        symbol = NANO.matcher(symbol).replaceFirst("n");
        return switch (MICRO.matcher(symbol).replaceFirst("u")) {
            case "uV", "мкВ" -> OptionalDouble.of(1);
            case "nV", "NV" -> OptionalDouble.of(1e-3);
            case "mV", "MV", "мВ" -> OptionalDouble.of(1e3);
            case "V", "В" -> OptionalDouble.of(1e6);
            default -> OptionalDouble.empty();
        };
    }

    @Override
    public long available(long limit) {
        return raw.available(limit);
    }

    @Override
    public double[][] read(long from, int count) {
        double[][] block = raw.read(from, count);
        if (block.length != factors.length || Stream.of(block).anyMatch(channel -> channel.length != count)) {
            throw new InputException(
                    "The reader '%s' returned a block that is not %d channels by %d samples. Tell its author."
                            .formatted(reader, factors.length, count));
        }
        for (int i = 0; i < block.length; i++) {
            if (!scaled(block[i], factors[i])) {
                throw new InputException(
                        "The reader '" + reader
                                + "' returned a sample that is not a finite number. Mend the file, or tell the reader's author.");
            }
        }
        return block;
    }

    /** Scales in place; false if a value is not finite. */
    private static boolean scaled(double[] x, double factor) {
        for (int n = 0; factor != 1 && n < x.length; n++) {
            x[n] *= factor;
        }
        for (double value : x) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Samples pick(int... channels) {
        return new Microvolts(
                raw.pick(channels),
                IntStream.of(channels).mapToDouble(i -> factors[i]).toArray(),
                reader);
    }
}
