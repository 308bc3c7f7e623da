package rollcall.svc.adatcp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rollcall.api.ControlBlock;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;

/** A frame that carries a call or its reply: a data header, the ACBX, the buffer descriptions and the buffers, in the client's byte order. */
final class DataFrame {
    private static final byte[] EYE_CATCHER = "DATA0001".getBytes(US_ASCII);
    private static final int KIND = 52;
    private static final int COUNT = 56;
    private static final int BLOCK = 64;
    private static final int DESCRIPTIONS = BLOCK + ControlBlock.LENGTH;
    private static final int CALL = 1;
    private static final int REPLY = 2;

    private static final int ABD_BYTES = 48;
    private static final int TYPE = 4;
    private static final int SIZE = 16;
    private static final int SEND = 24;
    private static final int RECEIVED = 32;

    /** The offset and length of each binary field of an ACBX. */
    private static final int[][] NUMBERS = {
        {4, 2}, {8, 2}, {10, 2}, {12, 4}, {16, 4}, {20, 4}, {24, 8}, {32, 8}, {40, 8}, {64, 2}, {66, 2}, {104, 8},
        {114, 2}, {118, 2}, {120, 2}, {122, 2}, {128, 8}, {136, 8}, {144, 8}, {168, 8}
    };

    /** Where an ACBX has details of an error. One client never clears them. */
    private static final int ERROR_DETAILS = 104;

    private static final int ERROR_DETAIL_BYTES = 24;

    private final ByteBuffer frame;
    private final int count;

    private DataFrame(ByteBuffer frame, ByteOrder order, int kind) {
        this.frame = frame.order(order);
        BrokenFrameException.require(
                frame.capacity() >= DESCRIPTIONS
                        && Arrays.equals(Frames.bytes(frame, Frames.HEADER_BYTES, EYE_CATCHER.length), EYE_CATCHER)
                        && frame.getInt(KIND) == kind,
                "a data frame has no control block");
        count = frame.getInt(COUNT);
        BrokenFrameException.require(
                count >= 0 && count <= LinkRoutine.MAX_BUFFERS && contentStart() <= frame.capacity(),
                "a data frame has a wrong number of buffers");
    }

    static DataFrame ofCall(ByteBuffer frame, ByteOrder order) {
        return new DataFrame(frame, order, CALL);
    }

    /** The byte order of a data frame that no connect request has preceded. */
    static ByteOrder orderOf(ByteBuffer frame) {
        return frame.capacity() > KIND && frame.get(KIND) == CALL ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private int contentStart() {
        return DESCRIPTIONS + count * ABD_BYTES;
    }

    /** A length in a buffer's description, cut to the largest size of a frame. */
    private int number(int buffer, int field) {
        long value = frame.getLong(DESCRIPTIONS + buffer * ABD_BYTES + field);
        return value < 0 || value > Frames.MAX_BYTES ? Frames.MAX_BYTES : (int) value;
    }

    Call toCall(Caller caller) {
        // Most clients write the whole of a buffer that sends anything; others only what it sends.
        boolean exact =
                IntStream.range(0, count).mapToLong(i -> number(i, SEND)).sum() == frame.capacity() - contentStart();
        List<CallBuffer> buffers = new ArrayList<>(count);
        int at = contentStart();
        int room = LinkRoutine.MAX_CALL_BYTES;
        for (int i = 0; i < count; i++) {
            int sent = number(i, SEND);
            int written = exact || sent == 0 ? sent : number(i, SIZE);
            BrokenFrameException.require(
                    sent <= number(i, SIZE) && written <= frame.capacity() - at, "a buffer is longer than its frame");
            char type = (char) (frame.get(DESCRIPTIONS + i * ABD_BYTES + TYPE) & 0xFF);
            // A size is only a claim, so one that no reply could fill is cut down. Half of the room stays for the
            // buffers behind.
            int size = Math.max(
                    sent, Math.min(number(i, SIZE), i == count - 1 ? room : Math.max(room - (1 << 20), room / 2)));
            buffers.add(CallBuffer.onHeap(type, size, Frames.bytes(frame, at, sent)));
            room = Math.max(0, room - size);
            at += written;
        }
        BrokenFrameException.require(at == frame.capacity(), "a data frame is longer than its buffers");
        ControlBlock block = new ControlBlock();
        copyBlock(frame, BLOCK, block.bytes(), 0);
        block.bytes().put(ERROR_DETAILS, new byte[ERROR_DETAIL_BYTES]);
        return new Call(caller, block, buffers, frame.order());
    }

    /** The reply to this frame. The buffer descriptions go back as they came, but for what was received: a client sends them again with its next call. */
    ByteBuffer reply(Call call, byte[] id) {
        List<byte[]> results = call.buffers().stream().map(CallBuffer::result).toList();
        ByteBuffer reply = begin(
                Frames.DATA + 1,
                REPLY,
                id,
                call,
                results.stream().mapToInt(result -> result.length).sum());
        reply.put(DESCRIPTIONS, frame, DESCRIPTIONS, count * ABD_BYTES);
        for (int i = 0; i < count; i++) {
            reply.putLong(DESCRIPTIONS + i * ABD_BYTES + RECEIVED, results.get(i).length)
                    .put(results.get(i));
        }
        return reply;
    }

    static ByteBuffer request(Call call, byte[] id) {
        List<CallBuffer> buffers = call.buffers();
        ByteBuffer request = begin(
                Frames.DATA,
                CALL,
                id,
                call,
                buffers.stream()
                        .mapToInt(buffer -> buffer.sent() > 0 ? buffer.size() : 0)
                        .sum());
        for (int i = 0; i < buffers.size(); i++) {
            CallBuffer buffer = buffers.get(i);
            int at = DESCRIPTIONS + i * ABD_BYTES;
            request.putShort(at, (short) ABD_BYTES)
                    .put(at + Short.BYTES, new byte[] {'G', '2', (byte) buffer.type(), 0, 'I'})
                    .putLong(at + SIZE, buffer.size())
                    .putLong(at + SEND, buffer.sent())
                    .putLong(at + RECEIVED, buffer.size())
                    .put(Arrays.copyOf(buffer.content(), buffer.sent() > 0 ? buffer.size() : 0));
        }
        return request;
    }

    /** Puts a reply into the call that it answers. */
    static void answer(ByteBuffer frame, Call call) {
        DataFrame reply = new DataFrame(frame, call.order(), REPLY);
        BrokenFrameException.require(
                reply.count == call.buffers().size() || reply.count == 0, "a reply has other buffers than its call");
        int at = reply.contentStart();
        for (int i = 0; i < reply.count; i++) {
            CallBuffer buffer = call.buffers().get(i);
            int received = reply.number(i, RECEIVED);
            BrokenFrameException.require(
                    received <= buffer.size() && received <= frame.capacity() - at, "a reply overflows a buffer");
            buffer.fill(Frames.bytes(frame, at, received));
            at += received;
        }
        int database = call.block().database();
        copyBlock(frame, BLOCK, call.block().bytes(), 0);
        call.block().database(database);
    }

    /** A new data frame, positioned where the contents of the buffers go. */
    private static ByteBuffer begin(int type, int kind, byte[] id, Call call, int contentBytes) {
        int start = DESCRIPTIONS + call.buffers().size() * ABD_BYTES;
        ByteBuffer frame = Frames.begin(type, id, start + contentBytes).order(call.order());
        frame.put(EYE_CATCHER)
                .putInt(frame.capacity() - Frames.HEADER_BYTES)
                .putInt(kind)
                .putInt(call.buffers().size());
        copyBlock((kind == REPLY ? call.answer() : call.block()).bytes(), 0, frame, BLOCK);
        return frame.position(start);
    }

    private static void copyBlock(ByteBuffer from, int fromOffset, ByteBuffer to, int toOffset) {
        to.put(toOffset, from, fromOffset, ControlBlock.LENGTH);
        if (!from.order().equals(to.order())) {
            for (int[] field : NUMBERS) {
                for (int i = 0; i < field[1]; i++) {
                    to.put(toOffset + field[0] + i, from.get(fromOffset + field[0] + field[1] - 1 - i));
                }
            }
        }
    }
}
