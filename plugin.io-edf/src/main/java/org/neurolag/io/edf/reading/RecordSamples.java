package org.neurolag.io.edf.reading;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.neurolag.api.InputException;
import org.neurolag.api.Samples;
import org.neurolag.api.Source;
import org.neurolag.io.edf.layout.Variant;

/** Some signals of a run of records, decoded when they are asked for. */
final class RecordSamples implements Samples {
    /** Small enough to stay in the processor's cache between reading and decoding. */
    private static final int BATCH_BYTES = 1 << 18;

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    private final Source file;
    private final EdfHeader header;
    private final RecordTimes.Run run;
    private final double padding;
    private final int mask;
    private final List<Signal> signals;
    private final boolean oneRate;

    /**
     * @param padding the seconds at the end that are no data
     * @param mask the bits of a BDF's Status that count
     */
    RecordSamples(Source file, EdfHeader header, RecordTimes.Run run, double padding, int mask, List<Signal> signals) {
        this.file = file;
        this.header = header;
        this.run = run;
        this.padding = padding;
        this.mask = mask;
        this.signals = signals;
        this.oneRate = signals.stream()
                .allMatch(signal -> signal.samples() == signals.get(0).samples());
    }

    @Override
    public Samples pick(int... channels) {
        return new RecordSamples(
                file,
                header,
                run,
                padding,
                mask,
                IntStream.of(channels).mapToObj(signals::get).toList());
    }

    @Override
    public long available(long limit) {
        return Math.min(
                limit,
                run.records() * perRecord()
                        - Math.round(padding * signals.get(0).rate()));
    }

    private int perRecord() {
        if (!oneRate) {
            throw new IllegalStateException("the channels differ in rate: pick some that do not");
        }
        return signals.get(0).samples();
    }

    @Override
    public double[][] read(long from, int count) {
        Objects.checkFromIndexSize(from, count, available(Long.MAX_VALUE));
        double[][] values = new double[signals.size()][count];
        if (header.recordBytes() <= BATCH_BYTES) {
            readByRecord(from, count, values);
        } else {
            readBySignal(from, count, values);
        }
        return values;
    }

    /** Reads several records at a time. */
    private void readByRecord(long from, int count, double[][] values) {
        int perRecord = perRecord();
        int width = header.variant().width;
        int recordBytes = header.recordBytes();
        int low = recordBytes;
        int high = 0;
        for (Signal signal : signals) {
            low = Math.min(low, signal.position());
            high = Math.max(high, signal.position() + perRecord * width);
        }
        long end = (from + count + perRecord - 1) / perRecord;
        int batch = (int) Math.min(BATCH_BYTES / recordBytes, end - from / perRecord);
        byte[] bytes = new byte[batch * recordBytes];
        int done = 0;
        for (long first = from / perRecord; done < count; first += batch) {
            int records = (int) Math.min(batch, end - first);
            fill(bytes, header.position(run.first() + first) + low, (records - 1) * recordBytes + high - low);
            for (int record = 0; record < records; record++) {
                int skipped = (int) ((from + done) % perRecord);
                int taken = Math.min(perRecord - skipped, count - done);
                for (int i = 0; i < values.length; i++) {
                    Signal signal = signals.get(i);
                    decode(
                            signal,
                            bytes,
                            record * recordBytes + signal.position() - low + skipped * width,
                            values[i],
                            done,
                            taken);
                }
                done += taken;
            }
        }
    }

    /** A record may be as long as the whole recording; then only the samples wanted are read. */
    private void readBySignal(long from, int count, double[][] values) {
        int perRecord = perRecord();
        int width = header.variant().width;
        int batch = Math.min(count, BATCH_BYTES / width);
        byte[] bytes = new byte[batch * width];
        for (int done = 0; done < count; ) {
            int skipped = (int) ((from + done) % perRecord);
            int taken = Math.min(batch, Math.min(perRecord - skipped, count - done));
            long position = header.position(run.first() + (from + done) / perRecord) + (long) skipped * width;
            for (int i = 0; i < values.length; i++) {
                fill(bytes, position + signals.get(i).position(), taken * width);
                decode(signals.get(i), bytes, 0, values[i], done, taken);
            }
            done += taken;
        }
    }

    private void fill(byte[] bytes, long position, int count) {
        if (file.read(position, bytes, 0, count) < count) {
            throw new InputException("The file became shorter while it was read. Run again once it is complete.");
        }
    }

    private void decode(Signal signal, byte[] bytes, int at, double[] values, int to, int count) {
        if (header.variant() == Variant.EDF) {
            decode16(bytes, at, values, to, count, signal.gain(), signal.offset());
        } else {
            decode24(bytes, at, values, to, count, signal.gain(), signal.offset(), signal.holdsTriggers() ? mask : -1);
        }
    }

    private static void decode16(byte[] bytes, int at, double[] values, int to, int count, double gain, double offset) {
        for (int i = 0; i < count; i++) {
            values[to + i] = (short) SHORTS.get(bytes, at + 2 * i) * gain + offset;
        }
    }

    private static void decode24(
            byte[] bytes, int at, double[] values, int to, int count, double gain, double offset, int bits) {
        for (int i = 0, b = at; i < count; i++, b += 3) {
            values[to + i] =
                    (((bytes[b] & 0xFF) | (bytes[b + 1] & 0xFF) << 8 | bytes[b + 2] << 16) & bits) * gain + offset;
        }
    }
}
