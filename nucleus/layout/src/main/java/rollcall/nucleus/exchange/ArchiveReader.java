package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.StoredRecord;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Reads what {@link ArchiveWriter} writes. Damage, and a missing end, are an {@link InputException}. */
public final class ArchiveReader {
    private static final int MAX_ENTRY_BYTES = 2 * RecordCodec.MAX_BYTES;

    private final DataInputStream in;
    private final String source;
    private long entries;
    private boolean isSave;
    private int type;
    private ByteBuffer body = ByteBuffer.allocate(0);

    public ArchiveReader(InputStream bytes, String source) throws IOException {
        in = new DataInputStream(new BufferedInputStream(bytes, 64 << 10));
        this.source = source;
        begin();
    }

    private void begin() throws IOException {
        entries = -1;
        byte[] head = in.readNBytes(ArchiveWriter.FORMAT.length());
        if (!isOne(head) || !ArchiveWriter.FORMAT.read(ByteBuffer.wrap(head), source)) {
            throw new InputException(
                    Location.of(source),
                    head.length == 0
                            ? "the file is empty"
                            : "it was not written by Rollcall's ADACMP, ADAULD or ADASAV");
        }

        advance();
    }

    /** Whether data begins with the header. Text that begins with the same four letters would give a version far too high. */
    static boolean isOne(byte[] head) {
        return ArchiveWriter.FORMAT.versionIn(ByteBuffer.wrap(head)).stream().anyMatch(version -> version < 1 << 24);
    }

    private void advance() throws IOException {
        entries++;
        try {
            type = in.readUnsignedByte();
            int length = in.readInt();
            byte[] bytes = in.readNBytes(length < 0 || length > MAX_ENTRY_BYTES ? 0 : length);
            body = ByteBuffer.wrap(bytes);
            if (in.readInt() != ArchiveWriter.checksum(type, bytes)
                    || (type == 'E' && (body.getLong(0) != entries || (isSave && hasMore())))) {
                throw new InputException(Location.of(source), "it is damaged at entry " + (entries + 1));
            }
        } catch (EOFException e) {
            throw new InputException(Location.of(source), "it is cut off after entry " + entries);
        }
    }

    private boolean hasMore() throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    /** Ask first. */
    public Optional<ArchiveWriter.SaveHeader> save() throws IOException {
        isSave = true;
        return take('S').map(ArchiveWriter.SaveHeader::read);
    }

    /** Passes over the records that are left of this one. */
    public Optional<ArchiveWriter.FileHeader> nextFile() throws IOException {
        while (type == 'R') {
            advance();
        }
        return take('F')
                .map(bytes -> new ArchiveWriter.FileHeader(
                        bytes.getInt(),
                        bytes.getLong(),
                        FdtParser.parse(UTF_8.decode(bytes).toString())));
    }

    /** A record or segment of the present file. */
    public Optional<StoredRecord> nextStored() throws IOException {
        return take('R').map(bytes -> {
            StoredRecord record = new StoredRecord(bytes.getLong(), new byte[bytes.remaining()]);
            bytes.get(record.compressed());
            return record;
        });
    }

    private Optional<ByteBuffer> take(char wanted) throws IOException {
        if (type != wanted) {
            return Optional.empty();
        }
        ByteBuffer taken = body;
        advance();
        return Optional.of(taken);
    }

    /** For an unload, or several of one layout that were concatenated. */
    public RecordReader onlyFile() throws IOException {
        Fdt fdt = nextFile()
                .orElseThrow(() ->
                        new InputException(Location.of(source), "this is a save of a database, which ADASAV restores"))
                .fdt();
        AtomicLong number = new AtomicLong();
        WorkBuffer segments = new WorkBuffer();
        return RecordReader.of(
                fdt,
                DataFormat.COMPRESSED,
                () -> {
                    while (type == 'E' && hasMore()) {
                        begin();
                        if (nextFile()
                                .filter(next -> next.fdt().definitions().equals(fdt.definitions()))
                                .isEmpty()) {
                            throw new InputException(
                                    Location.of(source), "its concatenated parts differ in their fields");
                        }
                    }
                    Optional<StoredRecord> stored = nextStored();
                    return stored.isEmpty()
                            ? Optional.empty()
                            : Optional.of(withSegments(fdt, stored.get(), number.incrementAndGet(), segments));
                },
                segments);
    }

    private InputRecord withSegments(Fdt fdt, StoredRecord stored, long number, WorkBuffer segments)
            throws IOException {
        Location where = Location.of(source + " record " + number);
        Set<Long> missing = StoredParts.segmentsOf(fdt, stored);
        Map<Long, Long> offsets = new HashMap<>();
        segments.clear();
        while (!missing.isEmpty()) {
            StoredRecord segment = nextStored().orElse(null);
            if (segment == null || !missing.remove(segment.isn())) {
                throw new InputException(where, "a part of a large object is missing");
            }
            offsets.put(segment.isn(), segments.size());
            segments.write(segment.compressed());
        }
        return StoredParts.asInput(
                where,
                fdt,
                stored,
                LargeValues.over(segment -> segments.segmentAt(requireNonNull(offsets.get(segment)))));
    }
}
