package org.neurolag.engine.bids;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.neurolag.api.InputException;
import org.neurolag.api.Source;
import org.neurolag.api.TextEncoding;
import org.neurolag.engine.support.Json;
import org.neurolag.engine.support.TypedText;

/** Reads the small tables and sidecars that describe a dataset. */
public final class BidsTable {
    private BidsTable() {}

    /** Reads a table that has a row for each channel or electrode. */
    public static List<Map<String, String>> named(Source file) {
        List<Map<String, String>> rows = rows(file.path(), text(file));
        if (!rows.isEmpty() && !rows.get(0).containsKey("name")) {
            throw new InputException(
                    file.name() + " must start with a line of column names, 'name' among them. Correct it.");
        }
        return rows;
    }

    public static Map<String, Object> object(Source file) {
        return object(file.path(), text(file));
    }

    /** Returns one of BIDS's fixed words in capitals, however it was typed. */
    public static String keyword(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC)
                .strip()
                .replaceFirst("\\.$", "")
                .toUpperCase(Locale.ROOT);
    }

    private static String text(Source file) {
        byte[] bytes = file.read(0, TypedText.MOST_BYTES);
        return TextEncoding.decode(bytes, TextEncoding.detect(bytes));
    }

    /** A sidecar that cannot be parsed is refused only if it may hold something that changes a result. */
    static Map<String, Object> object(Path file, String text) {
        try {
            return Json.read(text);
        } catch (IOException e) {
            if (Pattern.compile("(?i)epoched|discontinuous").matcher(text).find()) {
                throw new InputException(
                        file + " is not valid JSON. Check its commas and quotes, or give 'epoch-length'.", e);
            }
            return Map.of();
        }
    }

    /** Reads a small table. Column names become lower case. A spreadsheet may have saved it with other separators. */
    static List<Map<String, String>> rows(Path file, String text) {
        String first = text.strip().lines().findFirst().orElse("");
        char separator = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(text.strip())) {
            List<List<String>> lines = reader.stream().map(CsvRecord::getFields).toList();
            return lines.stream()
                    .skip(1)
                    .map(cells -> {
                        Map<String, String> row = new LinkedHashMap<>();
                        for (int i = 0; i < lines.get(0).size(); i++) {
                            row.put(
                                    lines.get(0).get(i).strip().toLowerCase(Locale.ROOT),
                                    i < cells.size() ? cells.get(i).strip() : "");
                        }
                        return row;
                    })
                    .toList();
        } catch (IOException | CsvParseException e) {
            throw new InputException(file + " is not a table (" + e.getMessage() + "). Check its tabs and quotes.", e);
        }
    }
}
