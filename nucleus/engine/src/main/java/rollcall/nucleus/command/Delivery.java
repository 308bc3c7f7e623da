package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.buffer.Dialect;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.StoredFile;
import rollcall.storage.files.Bytes;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.ResponseCode;

/** Gathers what a read returns in its record and multifetch buffers. The call sees none of it before {@link #finish()}. */
final class Delivery {
    private static final int ELEMENT_BYTES = 16;
    private static final int NO_ROOM_FOR_ELEMENT = 2;
    private static final int EXPECTED_BYTES = 512;
    private static final int EXPECTED_BATCH_BYTES = 16 << 10;

    /** Appends one record or value, shaped by a format buffer; response 53 if {@code out} would pass the limit. */
    interface Content {
        void shape(FormatBuffer format, Bytes out, int limit, Dialect dialect);
    }

    /** @param ends for each record buffer, how far it is filled up to and with this element */
    @SuppressWarnings("ArrayRecordComponent")
    private record Element(int[] ends, int response, long isn, long quantity) {}

    private final Request request;
    private final List<FormatBuffer> formats;
    private final Dialect dialect;
    private final Batching batching;
    private final long most;
    private final CallBuffer[] buffers;
    private final Bytes[] records;
    private final List<Element> elements = new ArrayList<>(1);
    private int[] ends;
    private int storedLength;

    Delivery(Request request, StoredFile file, Batching batching) {
        this.request = request;
        this.batching = batching;
        formats = request.formats(file);
        dialect = request.dialect(file);
        ends = new int[formats.size()];
        buffers = new CallBuffer[ends.length];
        records = new Bytes[ends.length];
        for (int pair = 0; pair < ends.length; pair++) {
            buffers[pair] = request.call.buffer(AdabasBuffer.RECORD, pair);
            records[pair] = new Bytes(Math.min(
                    buffers[pair].size(), batching == Batching.MULTIFETCH ? EXPECTED_BATCH_BYTES : EXPECTED_BYTES));
        }
        most = switch (batching) {
            case NONE -> 1;
            case MULTIFETCH -> batchLimit();
            case PREFETCH -> Isns.MAX;
        };
        if (batching == Batching.PREFETCH && formats.size() > 1) {
            throw new ResponseException(ResponseCode.BAD_OPTION, 1);
        }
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

    static Content of(byte[] compressed) {
        return (format, out, limit, dialect) -> format.read(compressed, out, limit, dialect);
    }

    boolean isEmpty() {
        return elements.isEmpty();
    }

    boolean isFull() {
        return elements.size() >= most || (batching == Batching.PREFETCH && prefetchRoom() < 0);
    }

    /** How long the next record in the ISN buffer may be. It needs its header, and two bytes of zeros mark the end. */
    private int prefetchRoom() {
        int used = ends[0] - elements.get(0).ends[0] + elements.size() * ELEMENT_BYTES + Short.BYTES;
        return Math.min(request.call.buffer(AdabasBuffer.ISN).size() - used, Short.MAX_VALUE - ELEMENT_BYTES);
    }

    /** Puts a record or value into the buffers, where it stays only if {@link #add} follows. */
    void shape(Content content) {
        for (int pair = 0; pair < ends.length; pair++) {
            records[pair].cutTo(ends[pair]);
            content.shape(
                    formats.get(pair),
                    records[pair],
                    batching == Batching.PREFETCH && !isEmpty() ? ends[0] + prefetchRoom() : buffers[pair].size(),
                    dialect);
        }
    }

    /** Keeps what has been shaped last. */
    void add(long isn, long quantity, int compressedLength) {
        ends = new int[ends.length];
        for (int pair = 0; pair < ends.length; pair++) {
            ends[pair] = records[pair].size();
        }
        elements.add(new Element(ends, 0, isn, quantity));
        storedLength = compressedLength;
    }

    void addFailure(ResponseCode response, long isn) {
        elements.add(new Element(ends, response.code(), isn, 0));
    }

    List<FormatBuffer> formats() {
        return formats;
    }

    /** The ISNs of the records that were added; none for the values of a histogram. */
    List<Long> isns() {
        return elements.stream()
                .filter(element -> element.response() == 0 && element.quantity() == 0)
                .map(Element::isn)
                .toList();
    }

    void finish() {
        request.delivered(this);
        if (batching == Batching.PREFETCH) {
            finishPrefetch();
            return;
        }
        long returned = 0;
        for (int pair = 0; pair < ends.length; pair++) {
            buffers[pair].fill(records[pair].array(), ends[pair]);
            returned += ends[pair];
            if (batching == Batching.MULTIFETCH) {
                request.call.buffer(AdabasBuffer.MULTIFETCH, pair).fill(tableOf(pair));
            }
        }
        request.block.lengths(storedLength, returned);
    }

    private void finishPrefetch() {
        Element first = elements.get(0);
        buffers[0].fill(records[0].array(), first.ends[0]);
        request.block.isn(first.isn).lengths(storedLength, first.ends[0]);
        if (first.quantity > 0) {
            request.block.isnQuantity(first.quantity);
        }
        ByteBuffer further = ByteBuffer.allocate(
                        ends[0] - first.ends[0] + (elements.size() - 1) * ELEMENT_BYTES + Short.BYTES)
                .order(request.call.order());
        int start = first.ends[0];
        for (Element element : elements.subList(1, elements.size())) {
            int length = element.ends[0] - start;
            further.putShort((short) (ELEMENT_BYTES + length))
                    .putShort((short) element.response)
                    .putInt(0)
                    .putInt((int) element.isn)
                    .putInt((int) element.quantity)
                    .put(records[0].array(), start, length);
            start += length;
        }
        CallBuffer isnBuffer = request.call.buffer(AdabasBuffer.ISN);
        isnBuffer.fill(further.array(), Math.min(further.capacity(), isnBuffer.size()));
    }

    private byte[] tableOf(int pair) {
        ByteBuffer table = ByteBuffer.allocate(Integer.BYTES + elements.size() * ELEMENT_BYTES)
                .order(request.call.order())
                .putInt(elements.size());
        int start = 0;
        for (Element element : elements) {
            table.putInt(element.ends[pair] - start)
                    .putInt(element.response)
                    .putInt((int) element.isn)
                    .putInt((int) element.quantity);
            start = element.ends[pair];
        }
        return table.array();
    }
}
