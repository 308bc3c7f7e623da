package rollcall.svc.adatcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Ebcdic;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;

/** The frame header, and the frames that open and close a connection. Their numbers are always high byte first. */
final class Frames {
    static final int HEADER_BYTES = 40;
    static final int MAX_BYTES = LinkRoutine.MAX_CALL_BYTES + (16 << 10);
    static final int ID_BYTES = 16;
    static final int LENGTH = 8;
    static final String EYE_CATCHER = "ADATCP01";

    /** The types of request. The type of a reply is one higher, and the type of an error two. */
    static final int CONNECT = 1;

    static final int DISCONNECT = 4;
    static final int DATA = 7;

    private static final int TYPE = 12;
    private static final int ID = 16;
    private static final int ERROR_CODE = 32;
    private static final int CLUSTER = 36;
    private static final int CONNECT_BYTES = 112;
    private static final int DISCONNECT_BYTES = 48;
    private static final int DATA_ERROR_BYTES = 64;
    private static final int VERSION = 40;
    private static final int DATABASE_NAME = 56;
    private static final int USER = 72;
    private static final int NODE = 80;
    static final int NAME_BYTES = 8;
    private static final int DATABASE = 92;
    private static final int ARCHITECTURE = 104;
    private static final byte HIGH_BYTE_FIRST = 1;
    private static final byte LOW_BYTE_FIRST = 2;
    private static final byte ASCII = 1;
    private static final byte EBCDIC = 2;
    private static final byte IEEE = 1;

    private Frames() {}

    /** A new frame, positioned after its header. */
    static ByteBuffer begin(int type, byte[] id, int length) {
        return ByteBuffer.allocate(length)
                .put(EYE_CATCHER.getBytes(US_ASCII))
                .putInt(length)
                .putInt(type)
                .put(id)
                .position(HEADER_BYTES);
    }

    static int typeOf(ByteBuffer frame) {
        return frame.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(TYPE);
    }

    static byte[] idOf(ByteBuffer frame) {
        return bytes(frame, ID, ID_BYTES);
    }

    static byte[] bytes(ByteBuffer frame, int offset, int length) {
        byte[] bytes = new byte[length];
        frame.get(offset, bytes);
        return bytes;
    }

    static ByteBuffer connect(Caller caller, int database, ByteOrder order) {
        return begin(CONNECT, new byte[ID_BYTES], CONNECT_BYTES)
                .put(USER, name(caller.user()))
                .put(NODE, name(caller.job()))
                .putInt(DATABASE, database)
                .put(ARCHITECTURE, new byte[] {
                    order.equals(ByteOrder.BIG_ENDIAN) ? HIGH_BYTE_FIRST : LOW_BYTE_FIRST, ASCII, IEEE
                });
    }

    private static byte[] name(String name) {
        return "%-8.8s".formatted(name).getBytes(US_ASCII);
    }

    /** The byte order that a connect request announces. */
    static ByteOrder orderOf(ByteBuffer connect) {
        BrokenFrameException.require(
                connect.capacity() == CONNECT_BYTES, "a connect request has " + CONNECT_BYTES + " bytes");
        byte order = connect.get(ARCHITECTURE);
        BrokenFrameException.require(
                order == HIGH_BYTE_FIRST || order == LOW_BYTE_FIRST, "its connect request names no byte order");
        BrokenFrameException.require(
                (connect.get(ARCHITECTURE + 1) == ASCII || connect.get(ARCHITECTURE + 1) == EBCDIC)
                        && connect.get(ARCHITECTURE + 2) == IEEE,
                "only ASCII, EBCDIC and IEEE floating point are spoken");
        return order == HIGH_BYTE_FIRST ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** A caller with the names that a connect request claims. */
    static Caller callerOf(ByteBuffer connect) {
        return new Caller(claimed(connect, NODE, "ADATCP"), claimed(connect, USER, "UNKNOWN"));
    }

    static String claimed(ByteBuffer connect, int offset, String otherwise) {
        byte[] given = bytes(connect, offset, NAME_BYTES);
        boolean ebcdic = connect.capacity() == CONNECT_BYTES && connect.get(ARCHITECTURE + 1) == EBCDIC && given[0] < 0;
        String name = new String(ebcdic ? Ebcdic.decode(given) : given, ISO_8859_1)
                .trim()
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^!-~]", "?");
        return name.isEmpty() ? otherwise : name;
    }

    static ByteBuffer connected(ByteBuffer connect, byte[] id, int database) {
        return begin(CONNECT + 1, id, CONNECT_BYTES)
                .put(CLUSTER, (byte) 'C')
                .put(USER, connect, USER, CONNECT_BYTES - USER)
                .put(VERSION, "7.1.0.0".getBytes(US_ASCII))
                .put(DATABASE_NAME, "ROLLCALL".getBytes(US_ASCII))
                .putInt(DATABASE, database);
    }

    static ByteBuffer disconnected(byte[] id) {
        return begin(DISCONNECT + 1, id, DISCONNECT_BYTES);
    }

    /** The error frame for a type of request. Its code is the response that clients report for it. */
    static ByteBuffer refusal(int request, byte[] id) {
        int type = request == CONNECT || request == DISCONNECT ? request : DATA;
        return begin(
                        type + 2,
                        id,
                        type == CONNECT ? CONNECT_BYTES : type == DISCONNECT ? DISCONNECT_BYTES : DATA_ERROR_BYTES)
                .putInt(ERROR_CODE, ResponseCode.CONNECTION_LOST.code());
    }

    /** Sends a frame in one write, since one client takes the length from the first chunk that it gets. */
    static ChannelFuture send(Channel channel, ByteBuffer frame) {
        return channel.writeAndFlush(
                Unpooled.wrappedBuffer(frame.order(ByteOrder.BIG_ENDIAN).clear()));
    }
}
