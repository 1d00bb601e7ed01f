package org.neurolag.io.edf.writing;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Channel;
import org.neurolag.api.Context;
import org.neurolag.api.InputException;
import org.neurolag.api.Numbers;
import org.neurolag.api.Origin;
import org.neurolag.api.Samples;
import org.neurolag.api.Segment;
import org.neurolag.io.edf.layout.OwnFiles;
import org.neurolag.io.edf.layout.Tal;
import org.neurolag.io.edf.layout.Variant;

/** A file about to be written. The samples are read twice, block by block: for their range, and to be stored. */
final class Draft {
    private static final int BLOCK_VALUES = 1 << 19;

    private final Variant variant;
    private final Context context;
    private final Origin origin;
    private final List<Channel> channels;
    private final List<Passage> passages;

    /** The positions of the channels of each rate, slowest first. */
    private final List<int[]> groups;

    private final double slowest;
    private final long[] lengths;
    private final RecordSize size;

    Draft(Variant variant, List<Segment> segments, Context context) {
        this.variant = variant;
        this.context = context;
        origin = segments.get(0).origin();
        channels = segments.get(0).channels();
        if (channels.size() > 9998) {
            throw new InputException("An EDF file holds at most 9998 channels. Put 'pick' before this step.");
        }
        double[] rates = channels.stream().mapToDouble(Channel::rate).toArray();
        groups = DoubleStream.of(rates)
                .distinct()
                .sorted()
                .mapToObj(rate -> IntStream.range(0, rates.length)
                        .filter(i -> rates[i] == rate)
                        .toArray())
                .toList();
        slowest = rates[groups.get(0)[0]];
        passages = Passage.of(segments).stream()
                .filter(passage -> length(passage) > 0)
                .toList();
        if (passages.isEmpty()) {
            throw new InputException("There are no samples to write.");
        }
        lengths = passages.stream().mapToLong(this::length).toArray();
        size = RecordSize.choose(rates, lengths, variant.width);
    }

    private long length(Passage passage) {
        return passage.samples(groups.get(0)).available(Long.MAX_VALUE);
    }

    private long records(int passage) {
        return (lengths[passage] + size.samples() - 1) / size.samples();
    }

    private int perRecord(int channel) {
        return (int) Math.round(size.samples() * channels.get(channel).rate() / slowest);
    }

    /** Strict readers want records exactly their stated length apart, even where that is rounded. */
    private double start(int passage, long record) {
        return passages.get(passage).start() - passages.get(0).start() + record * size.duration();
    }

    private byte[] timing(int passage, long record) {
        long padding = Math.max(0, (record + 1) * size.samples() - lengths[passage]);
        return Notes.timing(start(passage, record), size.duration(), padding / slowest);
    }

    void write(Path file) throws IOException {
        long records = 0;
        int timingBytes = 0;
        for (int passage = 0; passage < passages.size(); passage++) {
            records += records(passage);
            for (long record = 0; record < records(passage); record++) {
                timingBytes = Math.max(timingBytes, timing(passage, record).length);
            }
            if (passage > 0 && start(passage, 0) < start(passage - 1, records(passage - 1)) + Tal.TOLERANCE / slowest) {
                throw new InputException(
                        "The pause before %s s is too short for EDF+ to express. Write the segments to separate files."
                                .formatted(Numbers.brief(passages.get(passage).start())));
            }
        }
        if (records > 99_999_999) {
            throw new InputException("That is too long for one EDF file. Cut it first with 'epochs' or 'crop'.");
        }
        if (size.padding() > 0) {
            context.note(
                    "EDF holds whole records only, so the last value is repeated to fill them (%s). The filling is marked %s, and Neurolag leaves it out on reading."
                            .formatted(Numbers.count(size.padding(), "sample"), OwnFiles.PADDING));
        }
        Notes notes = new Notes(origin.marks(), channels, passages, records, timingBytes);
        int noteSamples = (notes.bytes() + variant.width - 1) / variant.width;
        List<PhysicalRange> scales = scales();
        HeaderDraft header = new HeaderDraft(variant, channels.size() + 1, context);
        header.general(origin.simulated(), passages.size() > 1, records, size.duration());
        for (int i = 0; i < channels.size(); i++) {
            header.channel(i, channels.get(i), scales.get(i), perRecord(i), size.error() > RecordSize.EXACT);
        }
        header.annotations(noteSamples);
        header.reportChanges();
        if (passages.size() > 1) {
            context.note(
                    "A file with pauses is %s+D, which EDFlib refuses and MNE reads as if it had none. Write a file for each segment for those."
                            .formatted(variant));
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            out.write(header.bytes());
            for (int passage = 0; passage < passages.size(); passage++) {
                writeRecords(passage, scales, notes, noteSamples * variant.width, out);
            }
        }
    }

    private List<PhysicalRange> scales() {
        List<SampleBounds> extremes =
                Stream.generate(SampleBounds::new).limit(channels.size()).toList();
        for (Passage passage : passages) {
            for (int[] group : groups) {
                Samples samples = passage.samples(group);
                long length = samples.available(Long.MAX_VALUE);
                int block = BLOCK_VALUES / group.length;
                for (long from = 0; from < length; from += block) {
                    double[][] values = samples.read(from, (int) Math.min(block, length - from));
                    for (int i = 0; i < group.length; i++) {
                        extremes.get(group[i]).add(values[i]);
                    }
                }
            }
        }
        return IntStream.range(0, channels.size())
                .mapToObj(i -> extremes.get(i).range(channels.get(i), variant, context))
                .toList();
    }

    private void writeRecords(int passage, List<PhysicalRange> scales, Notes notes, int noteBytes, OutputStream out)
            throws IOException {
        List<Samples> sources =
                groups.stream().map(passages.get(passage)::samples).toList();
        int values = IntStream.range(0, channels.size()).map(this::perRecord).sum();
        int batch = Math.max(1, BLOCK_VALUES / values);
        double[][] block = new double[channels.size()][];
        ByteBuffer bytes = ByteBuffer.allocate(values * variant.width + noteBytes);
        for (long record = 0; record < records(passage); record++) {
            if (record % batch == 0) {
                for (int g = 0; g < groups.size(); g++) {
                    load(sources.get(g), groups.get(g), record, batch, block);
                }
            }
            Arrays.fill(bytes.array(), (byte) 0);
            int at = 0;
            for (int i = 0; i < block.length; i++) {
                at = encode(
                        block[i],
                        (int) (record % batch) * perRecord(i),
                        perRecord(i),
                        scales.get(i),
                        bytes.array(),
                        at);
            }
            bytes.position(at).put(timing(passage, record)).put(notes.next(start(passage, record + 1)));
            out.write(bytes.array());
        }
    }

    private void load(Samples samples, int[] group, long record, int records, double[][] block) {
        int perRecord = perRecord(group[0]);
        long end = samples.available((record + records) * perRecord);
        long from = Math.min(record * perRecord, end - 1);
        double[][] values = samples.read(from, (int) (end - from));
        for (int i = 0; i < group.length; i++) {
            block[group[i]] = values[i];
        }
    }

    /** Repeats the last value past the end, and returns the position after the bytes. */
    private int encode(double[] values, int from, int count, PhysicalRange scale, byte[] bytes, int position) {
        int at = position;
        for (int i = from; i < from + count; i++) {
            int digital = scale.digital(values[Math.min(i, values.length - 1)]);
            bytes[at++] = (byte) digital;
            bytes[at++] = (byte) (digital >> 8);
            if (variant == Variant.BDF) {
                bytes[at++] = (byte) (digital >> 16);
            }
        }
        return at;
    }
}
