package rollcall.nucleus.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;
import rollcall.svc.router.ResponseCode;

/** A record as a store keeps it. */
public final class StoredParts {
    private StoredParts() {}

    /**
     * The compressed record, then the segments of its large objects.
     *
     * @throws BadValueException if no file could hold it
     */
    public static List<StoredRecord> of(long isn, FileRecord record, LongSupplier segmentNumbers) {
        LargeValues large = LargeValues.writeOnly(segmentNumbers);
        List<StoredRecord> parts = new ArrayList<>();
        large.moveOut(record);
        normalize(record);
        try {
            parts.add(new StoredRecord(isn, RecordCodec.compress(record)));
        } catch (ResponseException e) {
            throw new BadValueException(
                    "the record has more than " + (RecordCodec.MAX_BYTES >> 20) + " MiB outside its LB fields");
        }
        large.addedTo(record).forEach((number, bytes) -> parts.add(new StoredRecord(number, bytes)));
        return parts;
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

    /** The reverse of {@link #of}. */
    public static InputRecord joined(Location where, Fdt fdt, List<StoredRecord> parts) {
        Map<Long, byte[]> segments = new HashMap<>();
        parts.forEach(part -> segments.put(part.isn(), part.compressed()));
        StoredRecord stored = parts.get(0);
        Supplier<FileRecord> record = () -> {
            FileRecord expanded = RecordCodec.expand(fdt, stored.compressed());
            LargeValues.readOnly(segment -> requireNonNull(segments.get(segment)))
                    .moveIn(expanded);
            return expanded;
        };
        return new InputRecord(
                where,
                OptionalLong.of(stored.isn()),
                record.get(),
                reason -> JsonLinesWriter.rejected(stored.isn(), record.get(), reason));
    }

    /** The numbers of the segments that follow a record. */
    public static Set<Long> segmentsOf(Fdt fdt, StoredRecord record) {
        return fdt.hasLargeObjects()
                ? LargeValues.unused(RecordCodec.expand(fdt, record.compressed()), null)
                : Set.of();
    }
}
