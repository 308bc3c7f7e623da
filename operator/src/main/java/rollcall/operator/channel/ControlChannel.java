package rollcall.operator.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The listening end. Connections past {@link #MAX_CONNECTIONS} wait until one closes. */
public final class ControlChannel implements AutoCloseable {
    public static final int MAX_CONNECTIONS = 1024;
    static final String SOCKET_FILE = "control.sock";
    /** The shortest limit on a socket's path among the supported systems. */
    private static final int MAX_SOCKET_PATH = 100;

    private static final Duration LAST_WORDS = Duration.ofSeconds(2);

    private final Path socketFile;
    private final Path boundFile;
    private final Services services;
    private final ServerSocketChannel listener;
    private final Semaphore room = new Semaphore(MAX_CONNECTIONS);
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final Thread acceptor = new Thread(this::accept, "control-channel");

    /** The caller holds the lock of the system directory, so a socket that is already there is a dead one. */
    public ControlChannel(Path runDirectory, Services services) throws IOException {
        this.services = services;
        Files.setPosixFilePermissions(runDirectory, PosixFilePermissions.fromString("rwx------"));
        socketFile = runDirectory.toRealPath().resolve(SOCKET_FILE);
        Files.deleteIfExists(socketFile);
        if (socketFile.toString().getBytes(UTF_8).length <= MAX_SOCKET_PATH) {
            boundFile = socketFile;
        } else {
            boundFile = Files.createTempDirectory("rollcall").resolve(SOCKET_FILE);
            Files.createSymbolicLink(socketFile, boundFile);
        }
        listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        listener.bind(UnixDomainSocketAddress.of(boundFile), MAX_CONNECTIONS);
        acceptor.setDaemon(true);
        acceptor.start();
    }

    private void accept() {
        while (listener.isOpen()) {
            try {
                room.acquire();
                Connection connection = new Connection(listener.accept());
                connections.add(connection);
                Thread thread = new Thread(() -> serve(connection), "control-connection");
                thread.setDaemon(true);
                thread.start();
            } catch (IOException e) {
                // Closed, or out of file descriptors for the moment.
                room.release();
                LockSupport.parkNanos(listener.isOpen() ? 100_000_000 : 0);
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private void serve(Connection connection) {
        try (connection) {
            Optional<Service> service = services.find(connection.receive().text());
            connection.send(service.isPresent() ? Connection.ACCEPTED : Connection.REFUSED, "");
            if (service.isPresent()) {
                service.get().serve(connection);
            }
        } catch (IOException | InterruptedException e) {
            // The client went away, which ends its conversation and nothing else.
        } finally {
            connections.remove(connection);
            room.release();
        }
    }

    /** Takes no more connections and removes the socket. Those that are open go on. */
    public void stopListening() throws IOException {
        if (!listener.isOpen()) {
            return;
        }
        listener.close();
        acceptor.interrupt();
        Files.deleteIfExists(socketFile);
        if (!boundFile.equals(socketFile)) {
            Files.deleteIfExists(boundFile);
            Files.deleteIfExists(boundFile.getParent());
        }
    }

    /** Gives open connections a moment to send what they have, such as the end of an EOJ, then closes them. */
    @Override
    public void close() throws IOException {
        stopListening();
        connections.forEach(Connection::stopReceiving);
        try {
            if (!room.tryAcquire(MAX_CONNECTIONS, LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS)) {
                connections.forEach(Connection::close);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
