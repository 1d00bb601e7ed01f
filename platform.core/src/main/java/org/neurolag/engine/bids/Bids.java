package org.neurolag.engine.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neurolag.api.InputException;
import org.neurolag.api.Names;
import org.neurolag.engine.support.Disk;
import org.neurolag.engine.support.TypedText;

/** The parts of BIDS that say where recordings are, whose they are, and which files describe them. */
public final class Bids {
    /** Any data file, so that one of an unknown format is reported and not passed over. The others are companions. */
    private static final Pattern RECORDING =
            Pattern.compile("sub-[^_]+_(.*_)?i?eeg\\.(?!(?i:json|tsv|eeg|dat|vmrk|fdt)$)\\w+");

    private final Map<Path, List<Path>> listings = new HashMap<>();
    private final Map<Path, List<Map<String, String>>> participants = new HashMap<>();

    public static boolean isRecording(Path file) {
        return RECORDING.matcher(Disk.name(file)).matches();
    }

    /** Lists the raw recordings of a dataset, or of one subject's folder. Derivatives and source data are left out. */
    public static List<Path> recordings(Path folder) {
        List<Path> subjects = Disk.name(folder).matches("(sub|ses)-.*")
                ? List.of(folder)
                : Disk.list(folder).stream()
                        .filter(child -> Disk.name(child).startsWith("sub-"))
                        .toList();
        return subjects.stream()
                .flatMap(subject -> below(subject, 3))
                .filter(Bids::isRecording)
                .toList();
    }

    /** Follows links, which datasets often use for sessions that are kept elsewhere. */
    private static Stream<Path> below(Path folder, int depth) {
        return depth == 0
                ? Stream.empty()
                : Disk.list(folder).stream().flatMap(child -> Stream.concat(Stream.of(child), below(child, depth - 1)));
    }

    /** Returns the pairs in a file's name, such as sub to 01. */
    public static Map<String, String> entities(Path file) {
        Map<String, String> entities = new HashMap<>();
        for (String part : Disk.stem(file).split("_", -1)) {
            String[] pair = part.split("-", 2);
            if (pair.length == 2) {
                entities.put(pair[0], pair[1]);
            }
        }
        return entities;
    }

    public static String subject(Path recording) {
        return "sub-" + entities(recording).get("sub");
    }

    /** Returns the folders from a recording's own up to the dataset's. */
    private static List<Path> levels(Path recording) {
        List<Path> levels = new ArrayList<>();
        for (Path folder = recording.getParent(); folder != null && levels.size() < 3; folder = folder.getParent()) {
            levels.add(folder);
            if (Disk.name(folder).equals(subject(recording))) {
                levels.add(Disk.parent(folder));
                return levels;
            }
        }
        return levels.subList(0, 1);
    }

    /** Finds the nearest and most specific file that applies to a recording by inheritance. */
    public Optional<Path> inherited(Path recording, String ending) {
        return applying(recording, ending).findFirst();
    }

    /** Streams the files that apply, best first. Electrodes name a space, which their recording does not. */
    private Stream<Path> applying(Path recording, String ending) {
        Map<String, String> own = entities(recording);
        return levels(recording).stream()
                .flatMap(level -> listings.computeIfAbsent(level, Disk::list).stream()
                        .filter(file -> ("_" + Disk.name(file)).matches("(_[a-z]+-[^_]+)*_" + Pattern.quote(ending)))
                        .filter(file -> entities(file).entrySet().stream()
                                .allMatch(pair -> own.entrySet().contains(pair)
                                        || pair.getKey().equals("space")))
                        .sorted(Comparator.<Path>comparingInt(
                                        file -> -entities(file).size())
                                .thenComparing(Disk::name)));
    }

    /** Returns the length of the epochs that a sidecar says the recording consists of, or "unknown" for other seams. */
    public Optional<String> epochLength(Path recording) {
        Map<String, Object> sidecar = new HashMap<>();
        applying(recording, Disk.stem(recording).replaceFirst(".*_", "") + ".json")
                .forEach(file ->
                        BidsTable.object(file, TypedText.read(file).text()).forEach(sidecar::putIfAbsent));
        String type = BidsTable.keyword(String.valueOf(sidecar.get("RecordingType")));
        // A number may have been typed in quotes.
        String length = String.valueOf(sidecar.get("EpochLength")).strip();
        if (type.equals("EPOCHED")
                && length.matches("\\d+(\\.\\d*)?([eE][-+]?\\d+)?")
                && Double.parseDouble(length) > 0) {
            return Optional.of(length + " s");
        }
        return Optional.of("unknown").filter(word -> type.matches("EPOCHED|DISCONTINUOUS"));
    }

    /** Looks a recording's subject up in participants.tsv. A column that the user names must be there. */
    public Optional<String> group(Path recording, Optional<String> named) {
        List<Path> levels = levels(recording);
        Path file = levels.get(levels.size() - 1).resolve("participants.tsv");
        List<Map<String, String>> rows = participants.computeIfAbsent(
                file,
                key -> Files.exists(file)
                        ? BidsTable.rows(file, TypedText.read(file).text())
                        : List.of());
        String column = named.orElse("group").toLowerCase(Locale.ROOT);
        Set<String> columns = rows.isEmpty() ? Set.of() : rows.get(0).keySet();
        if (named.isPresent() && !columns.contains(column)) {
            throw new InputException(
                    "%s has no column '%s'. %s".formatted(file, named.get(), Names.suggest(column, columns)));
        }
        if (Files.exists(file) && !columns.contains("participant_id")) {
            throw new InputException(
                    file
                            + " must start with a line of column names, 'participant_id' among them, and go on with the subjects. Correct it, or give 'group' in the analysis.");
        }
        return rows.stream()
                .filter(row -> subject(recording)
                        .equals("sub-" + row.getOrDefault("participant_id", "").replaceFirst("^sub-", "")))
                .map(row -> row.getOrDefault(column, ""))
                .filter(group -> !group.isEmpty() && !group.equals("n/a"))
                .findFirst();
    }
}
