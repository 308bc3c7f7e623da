package rollcall.nucleus.buffer;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.DerivedValues;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.svc.router.ResponseCode;

/** Fills one record buffer from a record. */
final class RecordBufferWriter {
    private final FileRecord record;
    private final int capacity;
    private final Dialect dialect;
    private final ByteArrayOutputStream buffer;
    private int emptyValues;
    private List<Element> elements = List.of();

    /** The format in which the elements read each long field, by its position; null until a length is asked for. */
    private @Nullable Map<Integer, Format> formats;

    RecordBufferWriter(FileRecord record, int capacity, Dialect dialect) {
        this.record = record;
        this.capacity = capacity;
        this.dialect = dialect;
        buffer = new ByteArrayOutputStream(Math.min(capacity, 512));
    }

    byte[] write(List<Element> elements) {
        this.elements = elements;
        formats = null;
        for (Element element : elements) {
            if (element instanceof Element.Values values) {
                writeValues(values);
            } else if (element instanceof Element.Count count) {
                writeCount(count);
            } else if (element instanceof Element.Filler filler) {
                put(dialect.literal(filler.text(), record.fdt().settings().codePage()));
            } else if (element instanceof Element.Choice choice) {
                write(choice.cases().stream()
                        .filter(option -> option.matches(record, dialect))
                        .findFirst()
                        .orElseThrow(() -> new ResponseException(ResponseCode.NO_FORMAT_SELECTED))
                        .elements());
            } else {
                put(RecordCodec.compress(record));
            }
        }
        return buffer.toByteArray();
    }

    private void put(byte[] bytes) {
        // The record buffer bounds the work for all values but the empty ones.
        if (bytes.length == 0 && ++emptyValues > FormatBuffer.MAX_PARTS) {
            throw new ResponseException(ResponseCode.FORMAT_TOO_LARGE);
        }
        ensureRoom(bytes.length);
        buffer.writeBytes(bytes);
    }

    /** Also asked before a large value is fetched, so that no length in a format buffer is allocated on trust. */
    private void ensureRoom(int length) {
        if (length > capacity - buffer.size()) {
            throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL);
        }
    }

    private void writeValues(Element.Values values) {
        int occurrences = record.occurrences(values.parts().get(0).field());
        for (int occurrence = values.occurrences().start(occurrences);
                occurrence < values.occurrences().end(occurrences);
                occurrence++) {
            for (Element.Part part : values.parts()) {
                FieldDefinition field = part.field();
                List<byte[]> derived =
                        field.isDerived() ? DerivedValues.readable(field, record, occurrence) : List.of();
                int count = field.isDerived() ? derived.size() : record.count(field, occurrence);
                for (int index = part.values().start(count);
                        index < part.values().end(count);
                        index++) {
                    byte[] value = !field.isDerived()
                            ? record.get(field, occurrence, index)
                            : index < count ? derived.get(index) : StoredValues.NULL;
                    put(aspectOf(part, value, count > 0));
                }
            }
        }
    }

    private byte[] aspectOf(Element.Part part, byte[] value, boolean present) {
        FieldDefinition field = part.field();
        Shape shape = part.shape();
        if (part.aspect() instanceof Element.Segment segment) {
            ensureRoom(segment.length());
            long offset = segment.offset().isPresent() ? segment.offset().getAsInt() : dialect.position();
            return new LongValue(field, value, shape.format(), dialect).segment(offset, segment.length());
        }
        if (part.aspect() instanceof EditMask mask) {
            return mask.toBuffer(field, value, shape.length(), dialect);
        }
        return switch ((Element.Whole) part.aspect()) {
            case VALUE ->
                shape.toBuffer(field, field.has(FieldOption.LB) ? large(field, value, shape) : value, dialect);
            case LENGTH ->
                shape.toBuffer(
                        field,
                        BigInteger.valueOf(new LongValue(field, value, formatOf(field), dialect).length()),
                        dialect);
            case NULL_INDICATOR -> shape.toBuffer(field, BigInteger.valueOf(present ? 0 : -1), dialect);
            case DAYLIGHT -> shape.toBuffer(field, BigInteger.valueOf(daylightSeconds(field, value)), dialect);
        };
    }

    /** A length is that of the value as this format buffer reads it. */
    private Format formatOf(FieldDefinition field) {
        if (formats == null) {
            formats = elements.stream()
                    .flatMap(element ->
                            element instanceof Element.Values values ? values.parts().stream() : Stream.empty())
                    .filter(part -> part.aspect() == Element.Whole.VALUE
                            && part.shape().format().isText())
                    .collect(Collectors.toMap(
                            part -> part.field().position(),
                            part -> part.shape().format(),
                            (first, second) -> first));
        }
        return formats.getOrDefault(field.position(), field.format());
    }

    private byte[] large(FieldDefinition field, byte[] value, Shape shape) {
        LongValue whole = new LongValue(field, value, shape.format(), dialect);
        int wanted = shape.length() > 0 ? shape.length() : (int) Math.min(whole.length(), Integer.MAX_VALUE);
        ensureRoom(wanted);
        return whole.start(wanted);
    }

    private long daylightSeconds(FieldDefinition field, byte[] value) {
        try {
            LocalDateTime utc = requireNonNull(field.traits().mask()).decode(StoredValues.number(value));
            return dialect.zone()
                    .getRules()
                    .getDaylightSavings(utc.toInstant(ZoneOffset.UTC))
                    .toSeconds();
        } catch (DateTimeException e) {
            return 0;
        }
    }

    private void writeCount(Element.Count count) {
        FieldDefinition field = count.field();
        int occurrences = record.occurrences(field);
        for (int occurrence = count.occurrences().start(occurrences);
                occurrence < count.occurrences().end(occurrences);
                occurrence++) {
            int number = field.isGroup()
                    ? occurrences
                    : field.isDerived()
                            ? DerivedValues.readable(field, record, occurrence).size()
                            : record.count(field, occurrence);
            put(count.shape().toBuffer(field, BigInteger.valueOf(number), dialect));
        }
    }
}
