package rollcall.nucleus.buffer;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.WholeRecords;
import rollcall.storage.files.Bytes;
import rollcall.svc.router.ResponseCode;

/** A parsed format buffer, which moves values between a record and a record buffer. Immutable. */
public final class FormatBuffer {
    /** How many parts the format buffers of one call may have, with series, groups and ranges written out. */
    public static final int MAX_PARTS = 100_000;

    private static final int NOT_FOR_HISTOGRAM = 5;

    /** More than the objects of one part take, or those that a {@link FixedRead} has for one field. */
    private static final int BYTES_FOR_EACH = 256;

    private final Fdt fdt;
    private final List<Element> elements;
    private final @Nullable DirectRead direct;

    private final @Nullable WholeRecords whole;

    private final int expandedParts;

    private FormatBuffer(Fdt fdt, FormatBufferParser parser) {
        this.fdt = fdt;
        elements = parser.parse();
        expandedParts = parser.expandedParts();
        direct = DirectRead.of(fdt, elements).orElse(null);
        whole = null;
    }

    /** The format buffer {@link WholeRecords#FORMAT}, which stands for a whole record. */
    public FormatBuffer(Fdt fdt) {
        elements = List.of(new Element.Compressed());
        this.fdt = fdt;
        direct = null;
        expandedParts = 1;
        whole = new WholeRecords(fdt);
    }

    public boolean isWhole() {
        return whole != null;
    }

    /** @param text the buffer's bytes as ISO 8859-1 */
    public static FormatBuffer parse(Fdt fdt, String text) {
        return parse(fdt, text, MAX_PARTS);
    }

    /** @param room how many parts the call's other format buffers have left for it */
    public static FormatBuffer parse(Fdt fdt, String text, int room) {
        return new FormatBuffer(fdt, new FormatBufferParser(fdt, text, false, room));
    }

    /** Parses the format buffer of an L9. One client repeats the name of an MU descriptor after its format, without a comma. */
    public static FormatBuffer parseForHistogram(Fdt fdt, String text, int room) {
        return new FormatBuffer(
                fdt, new FormatBufferParser(fdt, text.replaceFirst("^((\\w\\w)C,.*,[A-Z])\\2\\.", "$1."), true, room));
    }

    /** What it counts against {@link #MAX_PARTS}. */
    public int expandedParts() {
        return expandedParts;
    }

    /** About how many bytes of the heap it takes. */
    public long weight() {
        return weightOf(elements)
                + (direct == null
                        ? 0
                        : DirectRead.MOST_BLANK_BYTES
                                + (long) BYTES_FOR_EACH * fdt.definitions().size());
    }

    private static long weightOf(List<Element> elements) {
        long weight = 0;
        for (Element element : elements) {
            weight += BYTES_FOR_EACH;
            if (element instanceof Element.Values values) {
                weight += (long) BYTES_FOR_EACH * values.parts().size();
            } else if (element instanceof Element.Filler filler) {
                weight += filler.text().length();
            } else if (element instanceof Element.Choice choice) {
                weight += choice.cases().stream()
                        .mapToLong(option -> BYTES_FOR_EACH + weightOf(option.elements()))
                        .sum();
            }
        }
        return weight;
    }

    /** The record buffer for this record; response 53 if it would be longer than {@code capacity}. */
    public byte[] read(FileRecord record, int capacity, Dialect dialect) {
        if (whole == null) {
            return new RecordBufferWriter(record, capacity, dialect).write(elements);
        }
        byte[] packed = whole.read(record, dialect.large());
        if (packed.length > capacity) {
            throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL);
        }
        return packed;
    }

    /** Appends the record buffer of a compressed record to {@code out}, which may grow to {@code limit} bytes. */
    public void read(byte[] compressed, Bytes out, int limit, Dialect dialect) {
        int start = out.size();
        if (direct == null || !direct.write(compressed, out, limit, dialect.architecture())) {
            out.cutTo(start);
            out.writeBytes(read(RecordCodec.expand(fdt, compressed), limit - start, dialect));
        }
    }

    /** Writes the values of a record buffer into a record, which is of no more use if this fails. */
    public void apply(byte[] recordBuffer, FileRecord record, Dialect dialect) {
        if (whole == null) {
            new RecordBufferReader(recordBuffer, record, dialect).read(elements);
        } else {
            whole.apply(recordBuffer, record, dialect.large());
        }
    }

    /** The record buffer for one value of a descriptor, which is all that the format buffer may name. */
    public byte[] readValue(FieldDefinition descriptor, byte[] value, int capacity, Dialect dialect) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        for (Element element : elements) {
            if (element instanceof Element.Count count) {
                buffer.writeBytes(count.shape().toBuffer(count.field(), BigInteger.ONE, dialect));
            } else if (element instanceof Element.Values values
                    && values.parts().size() == 1
                    && (values.parts().get(0).aspect() == Element.Whole.VALUE
                            || values.parts().get(0).aspect() instanceof EditMask)) {
                Element.Part part = values.parts().get(0);
                if (!part.field().equals(descriptor)) {
                    throw new ResponseException(
                            ResponseCode.OTHER_DESCRIPTOR, 0, part.field().name());
                }
                buffer.writeBytes(
                        part.aspect() instanceof EditMask mask
                                ? mask.toBuffer(descriptor, value, part.shape().length(), dialect)
                                : part.shape().toBuffer(descriptor, value, dialect));
            } else {
                throw new ResponseException(ResponseCode.FORMAT_UNUSABLE, NOT_FOR_HISTOGRAM);
            }
            if (buffer.size() > capacity) {
                throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL);
            }
        }
        return buffer.toByteArray();
    }

    private Stream<Element.Part> parts() {
        return elements.stream()
                .flatMap(
                        element -> element instanceof Element.Values values ? values.parts().stream() : Stream.empty());
    }

    /** Whether the format buffer tests, reads or writes the field's values or their count, under whatever condition. */
    public boolean uses(FieldDefinition field) {
        return uses(field, 0, 0);
    }

    /** Whether the format buffer tests, reads or writes one value of a field. Occurrence and index count from 1, or are 0 for any. */
    public boolean uses(FieldDefinition field, int occurrence, int index) {
        return elements.stream().anyMatch(element -> uses(element, field, occurrence, index));
    }

    private static boolean uses(Element element, FieldDefinition field, int occurrence, int index) {
        if (element instanceof Element.Choice choice) {
            return choice.cases().stream()
                    .anyMatch(option -> option.field().reveals(field)
                            || option.elements().stream().anyMatch(inner -> uses(inner, field, occurrence, index)));
        } else if (element instanceof Element.Values values) {
            return values.parts().stream()
                    .anyMatch(part -> !part.field().equals(field)
                            ? part.field().reveals(field)
                            : (occurrence == 0 || values.occurrences().mayHave(occurrence))
                                    && (index == 0 || part.values().mayHave(index)));
        }
        return element instanceof Element.Compressed
                || (element instanceof Element.Count count && count.field().equals(field));
    }

    /** The first field that it names. */
    public Optional<FieldDefinition> firstField() {
        return parts().map(Element.Part::field).findFirst();
    }

    /** How far a call with option L moves on in a large object. */
    public int segmentLength() {
        return parts().filter(FormatBuffer::isAtPosition)
                .mapToInt(part -> part.shape().length())
                .findFirst()
                .orElse(0);
    }

    private static boolean isAtPosition(Element.Part part) {
        return part.aspect() instanceof Element.Segment segment
                && segment.offset().isEmpty();
    }

    /** Whether a call with option L has nothing more to read. */
    public boolean isPastEnd(FileRecord record, Dialect dialect) {
        for (Element element : elements) {
            if (element instanceof Element.Values values
                    && isAtPosition(values.parts().get(0))) {
                Element.Part part = values.parts().get(0);
                int occurrence = values.occurrences().start(record.occurrences(part.field()));
                byte[] value = record.get(
                        part.field(), occurrence, part.values().start(record.count(part.field(), occurrence)));
                return dialect.position()
                        >= new LongValue(part.field(), value, part.shape().format(), dialect).length();
            }
        }
        return false;
    }
}
