package rollcall.nucleus.utility;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredRecord;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The records that a load adds to a file, as long as they are so few that the file can take them in one step, without being copied. */
final class FewRecords {
    private static final int MAX_PARTS = 50_000;
    private static final int MAX_BYTES = 8 << 20;

    /** The file as the load found it. */
    final FileSummary file;

    final List<StoredRecord> parts = new ArrayList<>();
    private final UtilityPort port;
    private final boolean hasUniqueValues;
    private long bytes;

    FewRecords(UtilityPort port, FileSummary file) {
        this.port = port;
        this.file = file;
        hasUniqueValues = file.fdt().descriptors().stream().anyMatch(field -> field.has(FieldOption.UQ));
    }

    /** @throws BadValueException if the file has the record's ISN, or one of its unique values */
    void requireNew(StoredRecord stored, FileRecord record) throws IOException {
        if (!hasUniqueValues && stored.isn() > file.topIsn()) {
            return;
        }
        String shared = Decoder.text(
                port.ask(Requests.CONFLICT, Requests.encode(new Encoder().putInt(file.number()), List.of(stored))));
        if (shared.equals(ChangesInPlace.ISN)) {
            throw Uniqueness.repeatedIsn(stored.isn());
        }
        if (!shared.isEmpty()) {
            FieldDefinition field = file.fdt().named(shared).orElseThrow();
            throw Uniqueness.repeatedValue(
                    field,
                    IntStream.range(0, record.occurrences(field))
                            .boxed()
                            .flatMap(occurrence -> record.searchable(field, occurrence).stream())
                            .toList());
        }
    }

    /** Returns whether the records are still few. */
    boolean add(StoredRecord part) {
        parts.add(part);
        bytes += part.compressed().length;
        return parts.size() <= MAX_PARTS && bytes <= MAX_BYTES;
    }

    /** Adds the records to the file, all at once and durably. */
    void append() throws IOException {
        port.ask(
                Requests.APPEND,
                Requests.encode(
                        new Encoder().putInt(file.number()).putText(file.fdt().toString()), parts));
    }
}
