package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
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
    private final ByteArrayOutputStream original = new ByteArrayOutputStream();

    /** The record's own bytes if it is framed; else the file. */
    private InputStream in;

    private final boolean blocked;
    private int leftInBlock;
    private long number;
    private @Nullable String fault;

    SequentialReader(Source source, Fdt fdt, byte[] head, boolean whole) {
        this.source = source;
        this.fdt = fdt;
        framing = source.options()
                .sequential()
                .framing()
                .orElse(hasDescriptorWords(head, whole) ? DataOptions.Framing.RDW : DataOptions.Framing.NONE);
        blocked = framing == DataOptions.Framing.RDW && beginsWithBlock(head);
        values = new SequentialValues(source.options());
        in = source.bytes();
        if (source.options().encoding().isEmpty()
                && new String(head, ISO_8859_1).contains("@@@@")
                && !new String(head, ISO_8859_1).contains("  ")) {
            throw new InputException(
                    Location.of(source.name()),
                    "this looks like EBCDIC; name its code page, as in --encoding IBM037 or UACODE=37");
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
            original.reset();
            fault = null;
            FileRecord record = new FileRecord(fdt);
            OptionalLong isn = OptionalLong.empty();
            if (isFramed() && !frame(where)) {
                continue;
            }
            try {
                isn = read(record);
            } catch (BadValueException e) {
                // Without a frame, nothing says where the next record begins.
                if (!isFramed()) {
                    throw new InputException(where, fault == null ? e.reason() : fault);
                }
                fault = fault == null ? e.reason() : fault;
            }
            byte[] bytes = original.toByteArray();
            if (fault == null) {
                return Optional.of(new InputRecord(where, isn, record, reason -> bytes));
            }
            source.rejects().add(where, fault, reason -> bytes);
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
            for (int next = 0;
                    next != '\n' && original.size() <= TextInput.MAX_LINE_CHARS && (next = file.read()) >= 0; ) {
                original.write(next);
            }
            String line = original.toString(ISO_8859_1).stripTrailing();
            in = new ByteArrayInputStream(line.getBytes(ISO_8859_1));
            return !line.isEmpty();
        }
        int length = source.options().sequential().recordLength();
        if (blocked && leftInBlock <= 0) {
            leftInBlock = ByteBuffer.wrap(Arrays.copyOf(file.readNBytes(RDW_BYTES), RDW_BYTES))
                            .getChar()
                    - RDW_BYTES;
        }
        if (framing == DataOptions.Framing.RDW) {
            original.writeBytes(file.readNBytes(RDW_BYTES));
            ByteBuffer word = ByteBuffer.wrap(Arrays.copyOf(original.toByteArray(), RDW_BYTES));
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
        original.writeBytes(bytes);
        in = new ByteArrayInputStream(bytes);
        return true;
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
        for (byte surplus : isFramed() ? in.readAllBytes() : new byte[0]) {
            if (surplus != values.blank && surplus != 0) {
                throw new BadValueException("it goes on behind the last field; does it begin with an ISN?");
            }
        }
        return isn;
    }

    private int count(FieldDefinition field) throws IOException {
        int count = field.traits().fixedCount() > 0 ? field.traits().fixedCount() : (int) number(field, 1);
        if (count > FileRecord.MAX_COUNT) {
            throw TextValues.misfit(field, "its count is " + count + ", and may be at most " + FileRecord.MAX_COUNT);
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
                    "X'%04X' is no null indicator; a file without those needs --no-null-indicators"
                            .formatted(indicator));
        }
        int count = field.has(FieldOption.MU) ? count(field) : 1;
        for (int index = 0; index < count; index++) {
            int prefix = SequentialValues.prefixBytes(field);
            long length = field.length() > 0 ? field.length() : number(field, prefix) - prefix;
            if (length < 0 || length > field.maxLength()) {
                throw TextValues.misfit(field, "its length of " + (length + prefix) + " is out of range");
            }
            byte[] bytes = take(field, (int) length);
            try {
                if (indicator == 0) {
                    record.set(field, occurrence, index, values.toStored(field, bytes));
                }
            } catch (BadValueException e) {
                fault = fault == null ? e.reason() : fault;
            }
        }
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
        byte[] bytes = in.readNBytes(length);
        if (!isFramed()) {
            original.writeBytes(bytes);
        }
        if (bytes.length == length) {
            return bytes;
        }
        // Editors drop the blanks at the end of a line.
        if (framing != DataOptions.Framing.LINES
                || field.isGroup()
                || !field.format().isText()
                || field.length() != length) {
            throw TextValues.misfit(field, "the " + (isFramed() ? "record" : "file") + " ends inside it");
        }
        return StoredValues.padded(bytes, length);
    }
}
