package rollcall.nucleus.exchange;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.TextInput;

/** Reads what {@link SequentialWriter} writes. */
final class SequentialReader implements RecordReader {
    private static final int RDW_BYTES = SequentialWriter.RDW_BYTES;

    private final Source source;
    private final Fdt fdt;
    private final DataOptions.Framing framing;
    private final SequentialValues values;
    private final WorkBuffer original = new WorkBuffer();
    private final IncomingValues incoming = new IncomingValues();

    /** The record's own bytes if it is framed; else the file. */
    private InputStream in;

    private final boolean blocked;

    /** Watches the first record of data whose encoding nobody has named. */
    private @Nullable EncodingGuess guess;

    private int leftInBlock;
    private long number;

    /** How many bytes of {@link #original} have been read as fields, or are a descriptor word. */
    private long taken;

    /** What {@link #taken} was before the last value, count or length. */
    private long start;

    private boolean hasWarnedOfSurplus;
    private @Nullable String fault;

    SequentialReader(Source source, Fdt fdt, byte[] head, boolean whole) {
        this.source = source;
        this.fdt = fdt;
        framing = source.options()
                .sequential()
                .framing()
                .orElse(hasDescriptorWords(head, whole) ? DataOptions.Framing.RDW : DataOptions.Framing.NONE);
        blocked = framing == DataOptions.Framing.RDW && beginsWithBlock(head);
        values = new SequentialValues(source.options().forRecordsOf(fdt));
        in = source.bytes();
        guess = source.options().encoding().isEmpty() ? new EncodingGuess(values.isEbcdic(), source.name()) : null;
        if (guess != null) {
            guess.judgeBlanks(head);
        }
        if (values.isEbcdic()
                && !source.options().sequential().hexFloats()
                && fdt.definitions().stream().anyMatch(field -> field.standardFormat() == Format.G)) {
            source.warnings()
                    .accept(source.name()
                            + ": format G is read as IEEE; those of a mainframe need --hex-floats or UARC=2");
        }
    }

    /** Each word leads to the next, to the end of the file or beyond what is known of it. One that is cut short still counts. */
    private static boolean hasDescriptorWords(byte[] head, boolean whole) {
        ByteBuffer bytes = ByteBuffer.wrap(head);
        int at = 0;
        int count = 0;
        for (; at + RDW_BYTES <= head.length; at += bytes.getChar(at), count++) {
            if (bytes.getChar(at) <= RDW_BYTES || bytes.getChar(at + 2) != 0) {
                return count > 2;
            }
        }
        return !whole || at == head.length || count > 1;
    }

    /** A block descriptor word looks like a record's, and the records after it fill it exactly. */
    private static boolean beginsWithBlock(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head);
        int end = head.length < 2 * RDW_BYTES ? 0 : bytes.getChar(0);
        int at = RDW_BYTES;
        while (at + RDW_BYTES <= Math.min(end, head.length)
                && bytes.getChar(at) > RDW_BYTES
                && bytes.getChar(at + 2) == 0) {
            at += bytes.getChar(at);
        }
        return at == end && at > RDW_BYTES;
    }

    @Override
    public Fdt fdt() {
        return fdt;
    }

    @Override
    public DataFormat format() {
        return DataFormat.SEQUENTIAL;
    }

    private boolean isFramed() {
        return framing != DataOptions.Framing.NONE
                || source.options().sequential().recordLength() > 0;
    }

    @Override
    public Optional<InputRecord> next() throws IOException {
        while (hasMore()) {
            Location where = Location.of(source.name() + " record " + ++number);
            original.clear();
            taken = framing == DataOptions.Framing.RDW ? RDW_BYTES : 0;
            incoming.beginRecord();
            fault = null;
            FileRecord record = new FileRecord(fdt);
            OptionalLong isn = OptionalLong.empty();
            if (isFramed() && !frame(where)) {
                continue;
            }
            try {
                isn = read(record);
            } catch (ResponseException e) {
                throw new InputException(where, StoredParts.tooLong().reason());
            } catch (BadValueException e) {
                // Without a frame, nothing says where the next record begins.
                if (!isFramed()) {
                    throw new InputException(where, fault == null ? e.reason() : fault);
                }
                fault = fault == null ? e.reason() : fault;
            }
            if (guess != null) {
                guess.judgeText();
                guess = null;
            }
            Rejects.Original bytes = (out, reason) -> original.writeTo(out);
            if (fault == null) {
                return Optional.of(new InputRecord(where, isn, record, incoming.large(), bytes));
            }
            source.rejects().add(where, fault, bytes);
        }
        return Optional.empty();
    }

    private boolean hasMore() throws IOException {
        source.bytes().mark(1);
        boolean more = source.bytes().read() >= 0;
        source.bytes().reset();
        return more;
    }

    /** Returns false for an empty line. */
    private boolean frame(Location where) throws IOException {
        InputStream file = source.bytes();
        if (framing == DataOptions.Framing.LINES) {
            return line(where);
        }
        int length = source.options().sequential().recordLength();
        if (blocked && leftInBlock <= 0) {
            leftInBlock = ByteBuffer.wrap(Arrays.copyOf(file.readNBytes(RDW_BYTES), RDW_BYTES))
                            .getChar()
                    - RDW_BYTES;
        }
        if (framing == DataOptions.Framing.RDW) {
            original.write(file.readNBytes(RDW_BYTES));
            ByteBuffer word = ByteBuffer.wrap(Arrays.copyOf(original.read(0, RDW_BYTES), RDW_BYTES));
            length = word.getChar() - RDW_BYTES;
            leftInBlock -= length + RDW_BYTES;
            if (length < 1 || word.getChar() != 0) {
                throw new InputException(
                        where, "X'" + HexFormat.of().formatHex(word.array()) + "' is no record descriptor word");
            }
        }
        byte[] bytes = file.readNBytes(length);
        if (bytes.length < length) {
            throw new InputException(where, "the file ends after " + bytes.length + " of its " + length + " bytes");
        }
        original.write(bytes);
        in = new ByteArrayInputStream(bytes);
        return true;
    }

    /** Returns false if the line is empty. */
    private boolean line(Location where) throws IOException {
        long length = 0;
        boolean blank = true;
        for (int next = 0; next != '\n' && (next = source.bytes().read()) >= 0; ) {
            original.write(next);
            length = next == '\n' || next == '\r' ? length : original.size();
            blank = blank && Character.isWhitespace(next);
            if (length > TextInput.MAX_LINE_CHARS && !fdt.hasLargeObjects()) {
                throw new InputException(where, "a line may have at most " + TextInput.MAX_LINE_CHARS + " bytes");
            }
        }
        in = original.open(new WorkBuffer.Range(0, length));
        return !blank;
    }

    private OptionalLong read(FileRecord record) throws IOException {
        FieldDefinition first = fdt.topLevel().get(0);
        OptionalLong isn = source.options().isns()
                ? OptionalLong.of(TextValues.isn(Long.toString(number(first, Integer.BYTES))))
                : OptionalLong.empty();
        for (FieldDefinition top : fdt.topLevel()) {
            int occurrences = top.isGroup() ? count(top) : 1;
            for (int occurrence = 0; occurrence < occurrences; occurrence++) {
                for (FieldDefinition field : top.isGroup() ? fdt.members(top) : List.of(top)) {
                    field(record, field, occurrence);
                }
            }
            if (top.isGroup()) {
                record.ensureOccurrences(top, occurrences);
            }
        }
        for (int surplus = isFramed() ? in.read() : -1; surplus >= 0; surplus = in.read()) {
            if ((byte) surplus != values.blank
                    && surplus != 0
                    && !(framing == DataOptions.Framing.LINES && Character.isWhitespace(surplus))) {
                if (!source.options().sequential().likeAdacmp()) {
                    throw new BadValueException("it goes on behind the last field; does it begin with an ISN?");
                }
                if (!hasWarnedOfSurplus) {
                    source.warnings()
                            .accept(
                                    source.name() + " record " + number
                                            + ": what follows the last field is ignored, here and further on; a record that begins with its ISN needs USERISN");
                }
                hasWarnedOfSurplus = true;
                break;
            }
        }
        return isn;
    }

    private int count(FieldDefinition field) throws IOException {
        int count = field.traits().fixedCount() > 0
                ? field.traits().fixedCount()
                : (int) number(field, fdt.settings().countBytes());
        if (count > field.mostValues()) {
            throw TextValues.misfit(
                    field, "its count is " + count + ", and may be at most " + field.mostValues() + offset());
        }
        return count;
    }

    private void field(FileRecord record, FieldDefinition field, int occurrence) throws IOException {
        long indicator =
                field.has(FieldOption.NC) && source.options().sequential().nullIndicators()
                        ? number(field, Short.BYTES)
                        : 0;
        if (indicator != 0 && indicator != 0xFFFF) {
            throw TextValues.misfit(
                    field,
                    "X'%04X' is no null indicator; a file without those needs --no-null-indicators".formatted(indicator)
                            + offset());
        }
        int count = field.has(FieldOption.MU) ? count(field) : 1;
        if (count > 1) {
            record.ensureValues(field, occurrence, count);
        }
        for (int index = 0; index < count; index++) {
            int prefix = SequentialValues.prefixBytes(field);
            long length = field.length() > 0 ? field.length() : number(field, prefix) - prefix;
            // In a wide code page, a value can be longer than it is when stored.
            if (length < 0
                    || length
                            > (field.format() == Format.W
                                    ? (long) Integer.BYTES * field.maxLength()
                                    : field.maxLength())) {
                throw TextValues.misfit(field, "its length of " + (length + prefix) + " is out of range" + offset());
            }
            WorkBuffer.Range range = length > LargeValues.SEGMENT_BYTES ? takeLong(field, length) : null;
            byte[] bytes = range == null ? take(field, (int) length) : StoredValues.NULL;
            if (guess != null && field.format() == Format.A && !field.has(FieldOption.NV)) {
                guess.add(bytes);
            }
            try {
                if (indicator == 0) {
                    record.set(
                            field,
                            occurrence,
                            index,
                            range == null
                                    ? incoming.keep(field, values.toStored(field, bytes))
                                    : values.toStored(field, original.open(range), incoming));
                }
            } catch (BadValueException e) {
                fault = fault == null ? e.reason() + (range == null ? offset() : "") : fault;
            }
        }
    }

    /** Passes over a long value, and returns where it is in {@link #original}. */
    private WorkBuffer.Range takeLong(FieldDefinition field, long length) throws IOException {
        long from = taken;
        for (long left = length; left > 0; left -= LargeValues.SEGMENT_BYTES) {
            take(field, (int) Math.min(left, LargeValues.SEGMENT_BYTES));
        }
        return new WorkBuffer.Range(from, taken);
    }

    /** Where in the record's data the last thing read begins, for a message. */
    private String offset() {
        return " (byte offset " + (start - (framing == DataOptions.Framing.RDW ? RDW_BYTES : 0)) + ")";
    }

    private long number(FieldDefinition field, int size) throws IOException {
        byte[] bytes = take(field, size);
        long value = 0;
        for (int i = 0; i < size; i++) {
            value = value << 8 | (bytes[values.order.equals(ByteOrder.BIG_ENDIAN) ? i : size - 1 - i] & 0xFF);
        }
        return value;
    }

    private byte[] take(FieldDefinition field, int length) throws IOException {
        start = taken;
        byte[] bytes = in.readNBytes(length);
        taken += bytes.length;
        if (!isFramed()) {
            original.write(bytes);
        }
        if (bytes.length == length) {
            return bytes;
        }
        // Editors drop the blanks at the end of a line.
        if (framing != DataOptions.Framing.LINES
                || field.isGroup()
                || !field.format().isText()
                || field.length() != length) {
            throw TextValues.misfit(field, "the " + (isFramed() ? "record" : "file") + " ends inside it" + offset());
        }
        return StoredValues.padded(bytes, length);
    }

    @Override
    public void close() throws IOException {
        try (original) {
            incoming.close();
        }
    }
}
