package rollcall.operator.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** One end of a conversation on the control channel. One thread may receive while others send. */
public final class Connection implements AutoCloseable {
    public static final int MAX_FRAME_BYTES = 64 << 20;
    static final char OPEN = 'O';
    static final char ACCEPTED = 'A';
    static final char REFUSED = 'N';
    private static final int HEADER_BYTES = 5;

    private final SocketChannel socket;

    Connection(SocketChannel socket) {
        this.socket = socket;
    }

    /** Connects to a service of a running system. Empty if no system listens there, or it has no such service. */
    public static Optional<Connection> open(Path runDirectory, String service) throws IOException {
        if (Files.isDirectory(runDirectory) && !Files.isExecutable(runDirectory)) {
            throw new AccessDeniedException(runDirectory.toString());
        }
        Connection connection = new Connection(SocketChannel.open(StandardProtocolFamily.UNIX));
        try {
            Path socketFile = runDirectory.resolve(ControlChannel.SOCKET_FILE).toRealPath();
            connection.socket.connect(UnixDomainSocketAddress.of(socketFile));
            connection.send(OPEN, service);
            if (connection.receive().type() == ACCEPTED) {
                return Optional.of(connection);
            }
        } catch (IOException e) {
            // A missing socket, or one left behind by a kill: either way nobody is there.
        }
        connection.close();
        return Optional.empty();
    }

    public void send(char type, String text) throws IOException {
        send(type, ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    public synchronized void send(char type, ByteBuffer body) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + body.remaining());
        frame.put((byte) type).putInt(body.remaining()).put(body).flip();
        while (frame.hasRemaining()) {
            socket.write(frame);
        }
    }

    /** @throws EOFException when the other end has gone */
    public Frame receive() throws IOException {
        ByteBuffer header = read(HEADER_BYTES);
        int length = header.getInt(1);
        if (length < 0 || length > MAX_FRAME_BYTES) {
            throw new IOException("a frame of " + length + " bytes on the control channel");
        }
        return new Frame((char) header.get(0), read(length).array());
    }

    private ByteBuffer read(int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (socket.read(buffer) < 0) {
                throw new EOFException("the system closed the connection");
            }
        }
        return buffer;
    }

    /** For a receiver that is not in {@link #receive()} and expects nothing: whether the other end has gone, or spoken out of turn. */
    public synchronized boolean isAbandoned() {
        try {
            socket.configureBlocking(false);
            int count = socket.read(ByteBuffer.allocate(1));
            socket.configureBlocking(true);
            return count != 0;
        } catch (IOException e) {
            return true;
        }
    }

    /** Makes a waiting {@link #receive()} see the end, while sending goes on. */
    void stopReceiving() {
        try {
            socket.shutdownInput();
        } catch (IOException e) {
            close();
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            // Nothing is buffered, so nothing is lost.
        }
    }
}
