package rollcall.products.adareorg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.exchange.StoredParts;
import rollcall.nucleus.exchange.WorkBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.sort.ExternalSort;
import rollcall.nucleus.sort.Keyed;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** Brings the records of two inputs together by a key. Neither need be sorted, and the first keeps its order. */
final class Join implements Joined.Source, AutoCloseable {
    private static final int MAX_MATCHES = 10_000;

    private final RecordReader first;
    private final RecordReader second;
    private final ExternalSort inOrder;

    /** The large objects of both inputs. A segment's number is its offset. */
    private final WorkBuffer segments = new WorkBuffer();

    private long unused;

    Join(RecordReader first, RecordReader second, Path work) {
        this.first = first;
        this.second = second;
        inOrder = new ExternalSort(work);
    }

    /** Reads both inputs to their ends. */
    void match(Rules.Key key, Path work, Rejects rejects) throws IOException {
        boolean numeric =
                !key.first().format().isText() || !key.second().format().isText();
        try (ExternalSort firsts = new ExternalSort(work);
                ExternalSort seconds = new ExternalSort(work)) {
            sort(first, key.first(), numeric, firsts, rejects);
            unused = sort(second, key.second(), numeric, seconds, rejects);
            if (unused == 0) {
                throw rejects.nothingIn("DDADA02");
            }
            merge(firsts, seconds);
        }
    }

    private long sort(RecordReader reader, FieldDefinition field, boolean numeric, ExternalSort sort, Rejects rejects)
            throws IOException {
        long count = 0;
        for (Optional<InputRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
            InputRecord input = next.get();
            try {
                sort.add(new Keyed(keyOf(input, field, numeric), count, encode(input)).encode());
                count++;
            } catch (BadValueException e) {
                rejects.add(input.where(), e.reason(), input.original());
            }
        }
        return count;
    }

    /** Empty for a record that has none, and so matches nothing. */
    private static byte[] keyOf(InputRecord input, FieldDefinition field, boolean numeric) {
        FileRecord record = input.record();
        byte[] value = Conversion.whole(field, record.get(field, 0, 0), input.large());
        if (value.length == 0
                && (field.format().isText() || record.searchable(field, 0).isEmpty())) {
            return value;
        }
        return new Encoder()
                .putBytes(
                        numeric
                                ? Conversion.numberOf(field, value)
                                        .stripTrailingZeros()
                                        .toPlainString()
                                        .getBytes(UTF_8)
                                : StoredValues.ofText(StoredValues.inUtf8(field, value)))
                .toBytes();
    }

    private byte[] encode(InputRecord input) throws IOException {
        StoredParts parts = new StoredParts(
                input.isn().orElse(0), input.record(), input.large(), new AtomicLong(segments.size())::getAndAdd);
        parts.forEachSegment(segment -> segments.write(segment.compressed()));
        return new Encoder()
                .putText(input.where().toString())
                .putLong(parts.record().isn())
                .putBytes(parts.record().compressed())
                .toBytes();
    }

    private InputRecord decode(byte[] encoded, Fdt fdt) {
        ByteBuffer in = ByteBuffer.wrap(encoded);
        InputRecord input = StoredParts.asInput(
                Location.of(Decoder.text(in)),
                fdt,
                new StoredRecord(in.getLong(), Decoder.bytes(in)),
                LargeValues.over(segments::segmentAt));
        return new InputRecord(
                input.where(),
                input.isn().stream().filter(Isns::isValid).findFirst(),
                input.record(),
                input.large(),
                input.original());
    }

    private void merge(ExternalSort firsts, ExternalSort seconds) throws IOException {
        Keyed other = nextOf(seconds);
        byte[] key = {};
        List<byte[]> matches = new ArrayList<>();
        for (Keyed one = nextOf(firsts); one != null; one = nextOf(firsts)) {
            if (!Arrays.equals(key, one.key())) {
                key = one.key();
                matches.clear();
                for (; other != null && Arrays.compareUnsigned(other.key(), key) <= 0; other = nextOf(seconds)) {
                    if (Arrays.equals(other.key(), key)
                            && matches.add(other.content())
                            && matches.size() > MAX_MATCHES) {
                        throw new InputException(
                                decode(other.content(), second.fdt()).where(),
                                "more than " + MAX_MATCHES + " records have its key");
                    }
                }
                unused -= matches.size();
            }
            inOrder.add(new Keyed(
                            new byte[0],
                            one.number(),
                            new Encoder()
                                    .putBytes(one.content())
                                    .putAll(matches, Encoder::putBytes)
                                    .toBytes())
                    .encode());
        }
    }

    private static @Nullable Keyed nextOf(ExternalSort sort) throws IOException {
        byte[] item = sort.next();
        return item == null ? null : Keyed.decode(item);
    }

    /** How many records of the second input have matched none of the first. */
    long unused() {
        return unused;
    }

    @Override
    public Optional<Joined> next() throws IOException {
        return Optional.ofNullable(nextOf(inOrder))
                .map(item -> ByteBuffer.wrap(item.content()))
                .map(in -> new Joined(
                        decode(Decoder.bytes(in), first.fdt()),
                        Decoder.all(in, match -> decode(Decoder.bytes(match), second.fdt()))));
    }

    @Override
    public void close() throws IOException {
        try (segments) {
            inOrder.close();
        }
    }
}
