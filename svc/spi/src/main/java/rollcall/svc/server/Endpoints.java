package rollcall.svc.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;

/** {@code run/endpoints.properties}: where a running system listens. Thread-safe. */
public final class Endpoints {
    private final Disk disk;
    private final Path file;
    private final SortedMap<String, String> addresses = new TreeMap<>();
    private boolean published;

    public Endpoints(SystemDirectory directory) {
        disk = directory.disk();
        file = directory.run().resolve("endpoints.properties");
    }

    public static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    /** So many of loopback, on which nobody is listening at this moment. */
    public static List<InetSocketAddress> free(int count) throws IOException {
        List<ServerSocket> taken = new ArrayList<>();
        try {
            while (taken.size() < count) {
                taken.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            }
            return taken.stream()
                    .map(socket -> (InetSocketAddress) socket.getLocalSocketAddress())
                    .toList();
        } finally {
            for (ServerSocket socket : taken) {
                socket.close();
            }
        }
    }

    /** A listener on every address of the machine is entered with the loopback one, at which a script can reach it. */
    public synchronized void enter(String name, InetSocketAddress address) throws IOException {
        addresses.put(
                name,
                text(
                        address.getAddress().isAnyLocalAddress()
                                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort())
                                : address));
        write();
    }

    /** As {@code host:port}. */
    public synchronized Optional<String> find(String name) {
        return Optional.ofNullable(addresses.get(name));
    }

    public synchronized void remove(String name) throws IOException {
        if (addresses.remove(name) != null) {
            write();
        }
    }

    /** Scripts wait for the file, so it appears only when the system is ready, and always whole. */
    public synchronized void publish() throws IOException {
        published = true;
        write();
    }

    public synchronized boolean isPublished() {
        return published;
    }

    public synchronized void withdraw() throws IOException {
        published = false;
        Files.deleteIfExists(file);
    }

    /** For a server that is ending, and so can only warn of a failure. */
    public void remove(String name, MessageSink answer) {
        try {
            remove(name);
        } catch (IOException e) {
            answer.wto(RCL0005.with("run/endpoints.properties cannot be written: " + Causes.of(e)));
        }
    }

    private void write() throws IOException {
        if (published) {
            String text = addresses.entrySet().stream()
                    .map(entry -> entry + "\n")
                    .collect(joining("", "# name=host:port for each TCP listener of this system\n", ""));
            AtomicFile.replace(disk, file, text.getBytes(UTF_8));
        }
    }
}
