package org.neurolag.io.edf.reading;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolag.api.Context;
import org.neurolag.api.InputException;
import org.neurolag.api.Mark;
import org.neurolag.api.Source;
import org.neurolag.internal.reading.CodePage;
import org.neurolag.io.edf.layout.OwnFiles;
import org.neurolag.io.edf.layout.Tal;

/** Reads the annotation signals: the start of a record, or all marks. */
final class Annotations {

    static final int MOST_MARKS = 1_000_000;

    private static final int MOST_BYTES = 64 << 20;
    private static final int BATCH_BYTES = 1 << 18;

    /** Up to this size, reading records whole is quicker than picking out their annotations, as the engine hashes whole pages. */
    private static final int SMALL_RECORD = 1 << 16;

    private final Source file;
    private final EdfHeader header;
    private final List<Signal> signals;

    Annotations(Source file, EdfHeader header) {
        this.file = file;
        this.header = header;
        this.signals = header.annotationSignals();
    }

    /** Returns the time stamp of a record, or NaN if it has none. */
    double start(long record) {
        List<Tal> lists = firstSignal(record);
        return !lists.isEmpty() && lists.get(0).keepsTime() ? lists.get(0).onset() : Double.NaN;
    }

    /** Returns how many seconds at the end of a record our writer added to fill it. */
    double padding(long record) {
        return !header.ours()
                ? 0
                : firstSignal(record).stream()
                        .filter(this::isPadding)
                        .mapToDouble(Tal::duration)
                        .filter(seconds -> seconds < header.duration())
                        .findFirst()
                        .orElse(0);
    }

    /** Our writer follows the label with an empty text, which tells it from a mark that was copied from another file. */
    private boolean isPadding(Tal list) {
        return header.ours() && list.texts().equals(List.of(OwnFiles.PADDING, ""));
    }

    private List<Tal> firstSignal(long record) {
        if (signals.isEmpty() || record >= header.records()) {
            return List.of();
        }
        byte[] bytes = file.read(header.position(record) + signals.get(0).position(), length(signals.get(0)));
        return Tal.parse(bytes, 0, bytes.length).lists();
    }

    private int length(Signal signal) {
        int bytes = signal.samples() * header.variant().width;
        if (bytes > MOST_BYTES) {
            throw new InputException(
                    "One record holds over 64 MB of annotations, which is the limit. Export the recording again.");
        }
        return bytes;
    }

    /** The header's clock has whole seconds, so the first sample may come a fraction later. */
    double zero() {
        double first = start(0);
        return Double.isNaN(first) || header.ordinarySignals().isEmpty() ? 0 : first;
    }

    /** Returns the marks, in seconds from the first sample. */
    List<Mark> marks(Context context) {
        List<Tal> lists = allLists(context);
        double zero = zero();
        CodePage page = CodePage.of(
                lists.stream()
                        .flatMap(list -> list.texts().stream())
                        .map(Annotations::bytes)
                        .toList(),
                context);
        List<Mark> marks = new ArrayList<>();
        for (Tal list : lists) {
            for (String text : list.texts()) {
                String label = page.decode(bytes(text));
                if (!label.isEmpty()) {
                    marks.add(new Mark(between(zero, list.onset()), list.duration(), label));
                }
            }
        }
        return marks;
    }

    /** Subtracts times as the decimals that they were written as. */
    static double between(double earlier, double later) {
        return earlier == 0
                ? later
                : BigDecimal.valueOf(later)
                        .subtract(BigDecimal.valueOf(earlier))
                        .doubleValue();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private List<Tal> allLists(Context context) {
        List<Tal> lists = new ArrayList<>();
        Faults repaired = new Faults();
        Faults skipped = new Faults();
        long texts = 0;
        byte[] bytes = {};
        int batch = header.recordBytes() <= SMALL_RECORD ? BATCH_BYTES / header.recordBytes() : 1;
        for (long first = 0; first < header.records() && !signals.isEmpty(); first += batch) {
            int count = (int) Math.min(batch, header.records() - first);
            for (Signal signal : signals) {
                int length = length(signal);
                int span = (count - 1) * header.recordBytes() + length;
                bytes = bytes.length < span ? new byte[span] : bytes;
                Arrays.fill(
                        bytes, file.read(header.position(first) + signal.position(), bytes, 0, span), span, (byte) 0);
                for (int i = 0; i < count; i++) {
                    if (holdsOnlyItsStart(bytes, i * header.recordBytes(), length)) {
                        continue;
                    }
                    Tal.Parsed parsed = Tal.parse(bytes, i * header.recordBytes(), length);
                    repaired.add(parsed.repaired(), first + i);
                    skipped.add(parsed.skipped(), first + i);
                    for (Tal list : parsed.lists()) {
                        long labels = list.texts().stream()
                                .filter(text -> !text.isEmpty())
                                .count();
                        if (labels > 0 && !isPadding(list)) {
                            lists.add(list);
                            texts += labels;
                        }
                    }
                    if (texts > MOST_MARKS) {
                        throw new InputException(
                                "It holds over %d annotations, which is the limit. Give the marks that matter in a file, with 'events'."
                                        .formatted(MOST_MARKS));
                    }
                }
            }
        }
        if (repaired.count > 0) {
            context.warn("The annotations of " + repaired + " lack a separator, and were repaired.");
        }
        if (skipped.count > 0) {
            context.warn("The annotations of " + skipped + " are malformed, so marks may be missing there.");
        }
        return lists;
    }

    /** Nearly every record is like this, and needs no parsing. */
    private static boolean holdsOnlyItsStart(byte[] bytes, int from, int length) {
        int end = from + length;
        while (end > from && bytes[end - 1] == 0) {
            end--;
        }
        if (end - from < 4
                || bytes[from] != '+'
                || bytes[end - 1] != Tal.END_OF_TEXT
                || bytes[end - 2] != Tal.END_OF_TEXT) {
            return end == from;
        }
        for (int i = from + 1; i < end - 2; i++) {
            if (bytes[i] != '.' && (bytes[i] < '0' || bytes[i] > '9')) {
                return false;
            }
        }
        return true;
    }

    /** Counts the records with some fault. */
    private static final class Faults {
        private long count;
        private long first = Long.MAX_VALUE;

        void add(boolean faulty, long record) {
            if (faulty) {
                count++;
                first = Math.min(first, record);
            }
        }

        @Override
        public String toString() {
            return count == 1 ? "record " + (first + 1) : count + " records, from record " + (first + 1) + " on,";
        }
    }
}
