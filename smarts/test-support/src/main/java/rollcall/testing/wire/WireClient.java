package rollcall.testing.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;

/** An ADATCP client that shares no code with the server, and that can be as odd as real ones are. */
public final class WireClient implements Adabas, AutoCloseable {
    private static final int[] SHORTS = {4, 10, 66, 114};
    private static final int[] INTS = {12, 16, 20};
    private static final int[] LONGS = {24, 32, 40, 128, 136, 144};

    public final Socket socket;
    private final ByteOrder order;
    private final DataInputStream in;
    private byte[] id = new byte[16];

    /** Whether a buffer that sends anything is written whole. */
    public boolean padding = true;

    public ByteBuffer lastRequest;
    public ByteBuffer lastReply;

    public WireClient(Socket socket, ByteOrder order) throws IOException {
        this.socket = socket;
        this.order = order;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
        in = new DataInputStream(socket.getInputStream());
    }

    public static WireClient to(int port, ByteOrder order) throws IOException {
        return new WireClient(new Socket(InetAddress.getLoopbackAddress(), port), order);
    }

    public static WireClient connected(int port) throws IOException {
        WireClient client = to(port, ByteOrder.nativeOrder());
        assertThat(client.connect("").getInt(12)).isEqualTo(2);
        return client;
    }

    public ByteBuffer frame(int type, int length) {
        return ByteBuffer.allocate(length)
                .put(bytes("ADATCP01"))
                .putInt(length)
                .putInt(type)
                .put(id)
                .position(40);
    }

    public ByteBuffer connectRequest(String userAndNode) {
        return frame(1, 112).put(72, bytes(userAndNode)).put(104, new byte[] {
            (byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 1 : 2), 1, 1
        });
    }

    public ByteBuffer connect(String userAndNode) throws IOException {
        ByteBuffer reply = exchange(connectRequest(userAndNode));
        reply.get(16, id);
        return reply;
    }

    public void send(ByteBuffer frame) throws IOException {
        byte[] bytes = new byte[frame.capacity()];
        frame.get(0, bytes);
        socket.getOutputStream().write(bytes);
    }

    public ByteBuffer receive() throws IOException {
        byte[] head = new byte[12];
        in.readFully(head);
        byte[] frame = Arrays.copyOf(head, ByteBuffer.wrap(head).getInt(8));
        in.readFully(frame, head.length, frame.length - head.length);
        return ByteBuffer.wrap(frame);
    }

    public ByteBuffer exchange(ByteBuffer frame) throws IOException {
        send(frame);
        return receive();
    }

    /** Whether the server closes the connection, whatever it says first. */
    public boolean isDropped() throws IOException {
        try {
            in.readAllBytes();
            return true;
        } catch (SocketTimeoutException e) {
            return false;
        } catch (SocketException e) {
            return true;
        }
    }

    public ByteBuffer request(ControlBlock block, AdabasBuffer... buffers) {
        ToIntFunction<AdabasBuffer> written = buffer -> padding && buffer.sent() > 0 ? buffer.size() : buffer.sent();
        int length =
                256 + 48 * buffers.length + Stream.of(buffers).mapToInt(written).sum();
        ByteBuffer frame = frame(7, length)
                .order(order)
                .put(bytes("DATA0001"))
                .putInt(length - 40)
                .putInt(1)
                .putInt(buffers.length);
        copyBlock(block.bytes(), 0, frame, 64);
        frame.position(256);
        for (AdabasBuffer buffer : buffers) {
            frame.putShort((short) 48)
                    .put(bytes("G2" + buffer.type() + "\0I"))
                    .put(new byte[9])
                    .putLong(buffer.size())
                    .putLong(buffer.sent())
                    .putLong(buffer.size())
                    .putLong(0);
        }
        Stream.of(buffers).forEach(buffer -> frame.put(buffer.data().slice(0, written.applyAsInt(buffer))));
        return frame;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static void copyBlock(ByteBuffer from, int source, ByteBuffer to, int target) {
        to.put(target, from, source, ControlBlock.LENGTH);
        IntStream.of(SHORTS).forEach(at -> to.putShort(target + at, from.getShort(source + at)));
        IntStream.of(INTS).forEach(at -> to.putInt(target + at, from.getInt(source + at)));
        IntStream.of(LONGS).forEach(at -> to.putLong(target + at, from.getLong(source + at)));
    }

    public int accept(ByteBuffer reply, ControlBlock block, AdabasBuffer... buffers) {
        assertThat(reply.getInt(12)).isEqualTo(8);
        lastReply = reply.order(order);
        assertThat(List.of(reply.getInt(48), reply.getInt(52), reply.getInt(56)))
                .containsExactly(reply.capacity() - 40, 2, buffers.length);
        copyBlock(reply, 64, block.bytes(), 0);
        int at = 256 + 48 * buffers.length;
        for (int i = 0; i < buffers.length; i++) {
            int received = (int) reply.getLong(256 + 48 * i + 32);
            buffers[i].received(received).data().order(order).put(0, reply, at, received);
            at += received;
        }
        assertThat(at).isEqualTo(reply.capacity());
        return block.response();
    }

    @Override
    public int call(ControlBlock block, AdabasBuffer... buffers) {
        try {
            lastRequest = request(block, buffers);
            return accept(exchange(lastRequest), block, buffers);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
