package rollcall.nucleus.command;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.buffer.Dialect;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.ResponseCode;

/** Gathers what a read returns in its record and multifetch buffers. The call sees none of it before {@link #finish()}. */
final class Delivery {
    private static final int ELEMENT_BYTES = 16;
    private static final int NO_ROOM_FOR_ELEMENT = 2;

    /** Shapes one record or value by a format buffer; response 53 if that takes more than {@code room}. */
    interface Content {
        byte[] shaped(FormatBuffer format, int room, Dialect dialect);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Element(int[] lengths, int response, long isn, long quantity) {}

    private final Request request;
    private final List<FormatBuffer> formats;
    private final Dialect dialect;
    private final boolean multifetch;
    private final long most;
    private final List<ByteArrayOutputStream> records;
    private final List<Element> elements = new ArrayList<>(1);
    private int storedLength;

    Delivery(Request request, StoredFile file, boolean multifetch) {
        this.request = request;
        this.multifetch = multifetch;
        formats = request.formats(file);
        dialect = request.dialect(file);
        records = Stream.generate(ByteArrayOutputStream::new)
                .limit(formats.size())
                .toList();
        most = multifetch ? batchLimit() : 1;
    }

    private long batchLimit() {
        long limit = Isns.isValid(request.block.isnLowerLimit()) ? request.block.isnLowerLimit() : Isns.MAX;
        for (int pair = 0; pair < formats.size(); pair++) {
            limit = Math.min(
                    limit, (request.call.buffer(AdabasBuffer.MULTIFETCH, pair).size() - Integer.BYTES) / ELEMENT_BYTES);
        }
        if (limit < 1) {
            throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL, NO_ROOM_FOR_ELEMENT);
        }
        return limit;
    }

    static Content of(FileRecord record) {
        return (format, room, dialect) -> format.read(record, room, dialect);
    }

    boolean isEmpty() {
        return elements.isEmpty();
    }

    boolean isFull() {
        return elements.size() >= most;
    }

    /** What {@link #add} takes. */
    List<byte[]> shape(Content content) {
        List<byte[]> shaped = new ArrayList<>(formats.size());
        for (int pair = 0; pair < formats.size(); pair++) {
            shaped.add(content.shaped(
                    formats.get(pair),
                    request.call.buffer(AdabasBuffer.RECORD, pair).size()
                            - records.get(pair).size(),
                    dialect));
        }
        return shaped;
    }

    void add(List<byte[]> shaped, long isn, long quantity, int compressedLength) {
        int[] lengths = new int[shaped.size()];
        for (int pair = 0; pair < lengths.length; pair++) {
            records.get(pair).writeBytes(shaped.get(pair));
            lengths[pair] = shaped.get(pair).length;
        }
        elements.add(new Element(lengths, 0, isn, quantity));
        storedLength = compressedLength;
    }

    void addFailure(ResponseCode response, long isn) {
        elements.add(new Element(new int[formats.size()], response.code(), isn, 0));
    }

    List<FormatBuffer> formats() {
        return formats;
    }

    /** Those of the records that it has; none for the values of a histogram. */
    List<Long> isns() {
        return elements.stream()
                .filter(element -> element.response() == 0 && element.quantity() == 0)
                .map(Element::isn)
                .toList();
    }

    void finish() {
        request.delivered(this);
        long returned = 0;
        for (int pair = 0; pair < formats.size(); pair++) {
            request.call
                    .buffer(AdabasBuffer.RECORD, pair)
                    .fill(records.get(pair).toByteArray());
            returned += records.get(pair).size();
            if (multifetch) {
                ByteBuffer table = ByteBuffer.allocate(Integer.BYTES + elements.size() * ELEMENT_BYTES)
                        .order(request.call.order())
                        .putInt(elements.size());
                for (Element element : elements) {
                    table.putInt(element.lengths()[pair])
                            .putInt(element.response())
                            .putInt((int) element.isn())
                            .putInt((int) element.quantity());
                }
                request.call.buffer(AdabasBuffer.MULTIFETCH, pair).fill(table.array());
            }
        }
        request.block.lengths(storedLength, returned);
    }
}
