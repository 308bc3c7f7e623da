package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.svc.router.ResponseCode;

/** A parsed format buffer, which moves values between a record and a record buffer. Immutable. */
public final class FormatBuffer {
    private static final BigInteger NO_VALUE = BigInteger.ONE.negate();

    private final List<Element> elements;

    private FormatBuffer(List<Element> elements) {
        this.elements = elements;
    }

    /** @param text the buffer's bytes as ISO 8859-1 */
    public static FormatBuffer parse(Fdt fdt, String text) {
        return new FormatBuffer(new FormatBufferParser(fdt, text).parse());
    }

    /** The record buffer for this record; response 53 if it would be longer than {@code capacity}. */
    public byte[] read(FileRecord record, int capacity) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream(Math.min(capacity, 1024));
        Consumer<byte[]> out = bytes -> {
            if (bytes.length > capacity - buffer.size()) {
                throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL);
            }
            buffer.writeBytes(bytes);
        };
        for (Element element : elements) {
            if (element instanceof Element.Values values) {
                readValues(values, record, out);
            } else if (element instanceof Element.Count count) {
                readCount(count, record, out);
            } else if (element instanceof Element.NullIndicator indicator) {
                FieldDefinition field = indicator.field();
                out.accept(indicator.shape().toBuffer(field, record.count(field, 0) == 0 ? NO_VALUE : BigInteger.ZERO));
            } else if (element instanceof Element.Filler filler) {
                out.accept(filler.text().getBytes(ISO_8859_1));
            }
        }
        return buffer.toByteArray();
    }

    private static void readValues(Element.Values values, FileRecord record, Consumer<byte[]> out) {
        int occurrences = record.occurrences(values.parts().get(0).field());
        for (int occurrence = values.occurrences().start(occurrences);
                occurrence < values.occurrences().end(occurrences);
                occurrence++) {
            for (Element.Part part : values.parts()) {
                int count = record.count(part.field(), occurrence);
                for (int index = part.values().start(count);
                        index < part.values().end(count);
                        index++) {
                    out.accept(part.shape().toBuffer(part.field(), record.get(part.field(), occurrence, index)));
                }
            }
        }
    }

    private static void readCount(Element.Count count, FileRecord record, Consumer<byte[]> out) {
        FieldDefinition field = count.field();
        int occurrences = record.occurrences(field);
        for (int occurrence = count.occurrences().start(occurrences);
                occurrence < count.occurrences().end(occurrences);
                occurrence++) {
            out.accept(count.shape()
                    .toBuffer(
                            field,
                            BigInteger.valueOf(field.isGroup() ? occurrences : record.count(field, occurrence))));
        }
    }

    /** Writes the values of a record buffer into a record, which is of no more use if this fails. */
    public void apply(byte[] recordBuffer, FileRecord record) {
        new Update(ByteBuffer.wrap(recordBuffer), record).run(elements);
    }

    private static final class Update {
        private record Cell(int field, int occurrence, int index) {}

        private final ByteBuffer in;
        private final FileRecord record;
        private final Set<Cell> written = new HashSet<>();
        private final List<FieldDefinition> withoutValue = new ArrayList<>();
        /** Where {@code N} appends in each periodic group, so that several members fill the same new occurrence. */
        private final Map<Integer, Integer> occurrencesBefore = new HashMap<>();

        Update(ByteBuffer in, FileRecord record) {
            this.in = in;
            this.record = record;
        }

        void run(List<Element> elements) {
            for (Element element : elements) {
                if (element instanceof Element.Values values) {
                    write(values);
                } else if (element instanceof Element.Count count) {
                    Span span = count.occurrences().forUpdate(0, count.field());
                    IntStream.rangeClosed(span.from(), span.to()).forEach(i -> take(count.field(), count.shape()));
                } else if (element instanceof Element.NullIndicator indicator) {
                    if (Numbers.fromBinary(Arrays.copyOf(take(indicator.field(), indicator.shape()), 2), true)
                            .equals(NO_VALUE)) {
                        withoutValue.add(indicator.field());
                    }
                } else if (element instanceof Element.Filler filler) {
                    skip(filler.text().length());
                }
            }
            withoutValue.forEach(field -> record.clear(field, 0));
        }

        private void skip(int length) {
            if (length > in.remaining()) {
                throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL);
            }
            in.position(in.position() + length);
        }

        private byte[] take(FieldDefinition field, Shape shape) {
            return shape.take(field, in, ResponseCode.BUFFER_TOO_SMALL);
        }

        private void write(Element.Values values) {
            FieldDefinition first = values.parts().get(0).field();
            int before = occurrencesBefore.computeIfAbsent(first.periodicGroup(), group -> record.occurrences(first));
            Span occurrences = values.occurrences().forUpdate(before, first);
            for (int occurrence = occurrences.from() - 1; occurrence < occurrences.to(); occurrence++) {
                for (Element.Part part : values.parts()) {
                    if (part.unindexed() && part.values().from() == 1) {
                        record.clear(part.field(), occurrence);
                    }
                    Span indexes = part.values().forUpdate(record.count(part.field(), occurrence), part.field());
                    for (int index = indexes.from() - 1; index < indexes.to(); index++) {
                        write(part, occurrence, index);
                    }
                }
            }
        }

        private void write(Element.Part part, int occurrence, int index) {
            FieldDefinition field = part.field();
            if (!written.add(new Cell(field.position(), occurrence, index))) {
                throw new ResponseException(ResponseCode.FORMAT_UNUSABLE, 1, field.name());
            }
            byte[] bytes = take(field, part.shape());
            if (withoutValue.contains(field)) {
                return;
            }
            byte[] value = part.shape().toStored(field, bytes);
            boolean fits = field.format() == Format.A
                    ? !field.has(FieldOption.FI) || value.length <= field.length()
                    : field.format().holds(StoredValues.number(value), field.capacity());
            if (!fits) {
                throw Shape.noFit(field);
            }
            record.set(field, occurrence, index, value);
        }
    }
}
