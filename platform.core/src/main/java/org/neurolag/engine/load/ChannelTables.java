package org.neurolag.engine.load;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.neurolag.api.Channel;
import org.neurolag.api.InputException;
import org.neurolag.api.Position;
import org.neurolag.api.Source;
import org.neurolag.api.Types;
import org.neurolag.engine.analysis.Entry;
import org.neurolag.engine.bids.BidsTable;
import org.neurolag.engine.input.Opener;

/** A file's channels with what BIDS's channels.tsv and electrodes.tsv add: types, units, positions and the onset zone. */
final class ChannelTables {
    private static final Pattern YES = Pattern.compile("YES|Y|TRUE|1|SOZ");
    private static final Pattern ONSET_ZONE =
            Pattern.compile("(?<!\\b(NO|NON|NOT|NOT IN|OUTSIDE)[ _-])\\b(SOZ|(SEIZURE|ICTAL)[ _-]ONSET)\\b");

    private final List<Channel> channels;
    private final Set<String> onsetZone = new LinkedHashSet<>();
    private final Opener opener;

    ChannelTables(List<Channel> inFile, Entry entry, Opener opener) {
        this.channels = new ArrayList<>(inFile);
        this.opener = opener;
        entry.file("channel-table").ifPresent(table -> describe(opener.inputs().source(table)));
        entry.file("electrodes").ifPresent(table -> place(opener.inputs().source(table)));
        entry.text("unit").ifPresent(this::assume);
    }

    List<Channel> channels() {
        return List.copyOf(channels);
    }

    /** Returns the contacts that the tables put in the onset zone. */
    List<String> onsetZone() {
        return List.copyOf(onsetZone);
    }

    private void describe(Source table) {
        List<Map<String, String>> rows = BidsTable.named(table);
        if (rows.isEmpty()) {
            opener.warn(table.name() + " lists no channels, so none is known to be bad.");
        }
        List<Channel> inFile = channels();
        for (Map<String, String> row : rows) {
            String name = row.getOrDefault("name", "");
            Channel.Sensor sensor = sensor(row);
            int i;
            try {
                i = Channel.indexOf(
                        name,
                        sensor.isIntracranial()
                                ? inFile.stream()
                                        .map(channel -> channel.withSensor(sensor))
                                        .toList()
                                : inFile);
            } catch (InputException unknown) {
                opener.warn(
                        "%s describes '%s', which is not a channel of the recording.".formatted(table.name(), name));
                continue;
            }
            Channel channel = inFile.get(i);
            String unit = row.getOrDefault("units", "");
            channels.set(
                    i,
                    channel.withKind(kind(row, channel.kind()))
                            .withSensor(sensor == Channel.Sensor.UNKNOWN ? channel.sensor() : sensor)
                            .withUnit(isUnitless(channel) && !unit.equals("n/a") ? unit : channel.unit()));
            noteZone(row);
        }
    }

    private void noteZone(Map<String, String> row) {
        if (YES.matcher(keyword(row, "soz")).matches()
                || ONSET_ZONE.matcher(keyword(row, "status_description")).find()) {
            onsetZone.add(row.getOrDefault("name", ""));
        }
    }

    /** A channel that is bipolar in the file lies between its contacts. */
    private void place(Source table) {
        List<Map<String, String>> rows = BidsTable.named(table);
        if (rows.isEmpty()) {
            opener.warn(table.name() + " lists no electrodes, so it gives no position or onset zone. Export it again.");
        }
        rows.forEach(this::noteZone);
        Map<String, double[]> known = new LinkedHashMap<>();
        for (Map<String, String> row : rows) {
            double[] xyz = Stream.of("x", "y", "z")
                    .mapToDouble(axis -> coordinate(row, axis, table))
                    .toArray();
            if (Double.isFinite(xyz[0] + xyz[1])) {
                // A grid that was placed on a photograph has no third axis.
                known.put(
                        row.getOrDefault("name", ""), new double[] {xyz[0], xyz[1], Double.isNaN(xyz[2]) ? 0 : xyz[2]});
            }
        }
        double scale = millimetres(table, known.values());
        List<double[]> places = List.copyOf(known.values());
        Contacts contacts = new Contacts(channels);
        for (int i = 0; i < channels.size(); i++) {
            List<double[]> ends = contacts.among(i, List.copyOf(known.keySet())).stream()
                    .map(places::get)
                    .toList();
            if (ends.size() == contacts.count(i)
                    || (ends.size() == 1 && known.containsKey(channels.get(i).name()))) {
                IntToDoubleFunction mean = axis -> scale
                        * ends.stream().mapToDouble(end -> end[axis]).average().orElseThrow();
                channels.set(
                        i,
                        channels.get(i)
                                .withPosition(new Position(
                                        mean.applyAsDouble(0), mean.applyAsDouble(1), mean.applyAsDouble(2))));
            }
        }
    }

    private double coordinate(Map<String, String> row, String axis, Source table) {
        String cell = row.getOrDefault(axis, "");
        try {
            return cell.matches("(?i)|n/?a|nan")
                    ? Double.NaN
                    : Types.number(-1e6, 1e6, "").read(cell.replace(',', '.').replace('−', '-'));
        } catch (InputException e) {
            opener.warn("%s gives '%s' as a coordinate of '%s', which is no number. Correct it."
                    .formatted(table.name(), cell, row.get("name")));
            return Double.NaN;
        }
    }

    /** Where no coordsystem.json gives the unit, the size of a head tells it. */
    private static double millimetres(Source table, Collection<double[]> places) {
        Map<String, Object> system = table.sibling(
                        table.name().replaceFirst("(electrodes)?\\.\\w+$", "") + "coordsystem.json")
                .map(BidsTable::object)
                .orElse(Map.of());
        double reach = places.stream()
                .flatMapToDouble(DoubleStream::of)
                .map(Math::abs)
                .max()
                .orElse(0);
        return switch (String.valueOf(system.getOrDefault("iEEGCoordinateUnits", system.get("EEGCoordinateUnits")))) {
            case "m" -> 1000;
            case "cm" -> 10;
            case "mm", "pixels" -> 1;
            default -> reach < 0.5 ? 1000 : 1;
        };
    }

    private void assume(String unit) {
        channels.stream()
                .filter(channel -> channel.kind() == Channel.Kind.EEG && !isUnitless(channel))
                .filter(channel -> !Microvolts.factor(channel.unit()).equals(Microvolts.factor(unit)))
                .findFirst()
                .ifPresent(channel -> opener.warn(
                        "'unit' says %s, but '%s' is stated to be in %s, which holds. 'unit' is for channels that have none."
                                .formatted(unit, channel.name(), channel.unit())));
        channels.replaceAll(channel ->
                isUnitless(channel) && channel.kind() != Channel.Kind.STATUS && channel.kind() != Channel.Kind.OTHER
                        ? channel.withUnit(unit)
                        : channel);
    }

    static boolean isUnitless(Channel channel) {
        return channel.unit().strip().matches("(?i)|n/?a|unknown|none|[-?]");
    }

    private static Channel.Sensor sensor(Map<String, String> row) {
        return switch (keyword(row, "type")) {
            case "EEG" -> Channel.Sensor.SCALP;
            case "SEEG" -> Channel.Sensor.SEEG;
            case "ECOG" -> Channel.Sensor.ECOG;
            case "DBS" -> Channel.Sensor.DBS;
            default -> Channel.Sensor.UNKNOWN;
        };
    }

    private static Channel.Kind kind(Map<String, String> row, Channel.Kind guessed) {
        if (guessed == Channel.Kind.BAD || keyword(row, "status").equals("BAD")) {
            return Channel.Kind.BAD;
        }
        return switch (keyword(row, "type")) {
            case "", "N/A" -> guessed;
            case "EOG", "HEOG", "VEOG" -> Channel.Kind.EOG;
            case "ECG", "EKG" -> Channel.Kind.ECG;
            case "EMG" -> Channel.Kind.EMG;
            case "TRIG" -> Channel.Kind.STATUS;
            default -> sensor(row) == Channel.Sensor.UNKNOWN ? Channel.Kind.OTHER : Channel.Kind.EEG;
        };
    }

    private static String keyword(Map<String, String> row, String column) {
        return BidsTable.keyword(row.getOrDefault(column, ""));
    }
}
