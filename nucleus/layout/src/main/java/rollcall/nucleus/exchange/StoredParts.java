package rollcall.nucleus.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntToLongFunction;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;
import rollcall.svc.router.ResponseCode;

/** A record as a store keeps it: compressed, and followed by the segments of its large objects. */
public final class StoredParts {
    /** Takes records and segments as a store has them. */
    @FunctionalInterface
    public interface Taker {
        void accept(StoredRecord part) throws IOException;
    }

    /** A value as its source has it, and the numbers that its segments get. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Moved(byte[] value, long[] numbers) {}

    private final StoredRecord record;
    private final LargeValues large;
    private final List<Moved> moved = new ArrayList<>();

    /**
     * Changes the record, so that it refers to the new segments. None of those is read yet.
     *
     * @param segmentNumbers gives the number of each segment in turn, when it is told its size
     * @throws BadValueException if no file could hold the record
     */
    public StoredParts(long isn, FileRecord source, LargeValues large, IntToLongFunction segmentNumbers) {
        this.large = large;
        source.replaceLarge(value -> {
            int length = LargeValues.lengthOf(value);
            if (!LargeValues.isReference(value)) {
                return value;
            }
            byte[] reference = LargeValues.reference(length, segmentNumbers);
            moved.add(new Moved(value, LargeValues.segmentsOf(reference)));
            return reference;
        });
        normalize(source);
        try {
            record = new StoredRecord(isn, RecordCodec.compress(source));
        } catch (ResponseException e) {
            throw tooLong();
        }
    }

    static BadValueException tooLong() {
        return new BadValueException(
                "the record has more than " + (RecordCodec.MAX_BYTES >> 20) + " MiB outside its LB fields");
    }

    public StoredRecord record() {
        return record;
    }

    /** Fetches one segment after the other, in the order in which they got their numbers. */
    public void forEachSegment(Taker taker) throws IOException {
        for (Moved each : moved) {
            InputStream bytes = large.open(each.value());
            for (long number : each.numbers()) {
                taker.accept(new StoredRecord(number, bytes.readNBytes(LargeValues.SEGMENT_BYTES)));
            }
        }
    }

    /** See {@link FileRecord#normalize()}; but a fault is a {@link BadValueException}. */
    public static void normalize(FileRecord record) {
        try {
            record.normalize();
        } catch (ResponseException e) {
            throw new BadValueException("field " + e.field()
                    + (e.response() == ResponseCode.BAD_VALUE
                            ? " must have a value"
                            : " is a descriptor, and so may have at most 253 bytes"));
        }
    }

    /** A stored record as input. If it is rejected, it is written as JSON. */
    public static InputRecord asInput(Location where, Fdt fdt, StoredRecord stored, LargeValues large) {
        return new InputRecord(
                where,
                OptionalLong.of(stored.isn()),
                RecordCodec.expand(fdt, stored.compressed()),
                large,
                (out, reason) -> JsonLinesWriter.writeRejected(
                        out, reason, stored.isn(), RecordCodec.expand(fdt, stored.compressed()), large));
    }

    /** The numbers of the segments that follow a record. */
    public static Set<Long> segmentsOf(Fdt fdt, StoredRecord record) {
        return fdt.hasLargeObjects()
                ? LargeValues.unused(RecordCodec.expand(fdt, record.compressed()), null)
                : Set.of();
    }
}
