package rollcall.svc.adatcp;

import static java.util.Objects.requireNonNull;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0110;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0111;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0112;

import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.operator.cards.InputException;
import rollcall.operator.console.JobLog;
import rollcall.operator.message.NoticeException;
import rollcall.svc.net.Complaints;
import rollcall.svc.net.EventLoop;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.security.Security;
import rollcall.svc.server.Endpoints;

/** Takes the ADATCP calls for one database to its command queue. Each connection is one user. */
public final class Listener implements AutoCloseable {
    private static final Duration INSPECTION_INTERVAL = Duration.ofMillis(500);

    /** What a connection may have in hand without counting against the common limit. */
    private static final int SMALL_BYTES = 64 << 10;

    final int databaseId;
    final CommandQueue queue;
    final Security security;
    final String job;
    final EventLoop loop;
    final Complaints complaints;
    private final ListenerSpec spec;
    private final Set<ClientConnection> connections = ConcurrentHashMap.newKeySet();
    private final AtomicLong accepted = new AtomicLong();

    /** The connections that have much in hand, from the one that has had it longest. */
    private final Map<ClientConnection, Long> large = new LinkedHashMap<>();

    private final long largeLimit =
            Math.max(3L * Frames.MAX_BYTES, Runtime.getRuntime().maxMemory() / 8);
    private final InetSocketAddress address;
    private long largeBytes;

    /** @throws NoticeException or {@link InputException} if it cannot listen */
    public Listener(ListenerSpec spec, int databaseId, CommandQueue queue, Security security, JobLog log) {
        this.security = security;
        job = log.name();
        this.spec = spec;
        this.databaseId = databaseId;
        this.queue = queue;
        loop = new EventLoop("adatcp-" + databaseId);
        complaints = new Complaints(loop, RCL0112, log);
        address = loop.listen(
                spec,
                security,
                this::accept,
                reason -> RCL0111.with(databaseId, spec.host() + ":" + spec.port(), reason)
                        .detail("PORT=0 in the ADARUN cards takes any free port"));
        loop.every(INSPECTION_INTERVAL, () -> connections.forEach(connection -> connection.inspect(spec.patience())));

        log.wto(spec.announce(address, security, where -> RCL0110.with(databaseId, where)));
    }

    private void accept(Channel channel) {
        accepted.incrementAndGet();
        ClientConnection connection = new ClientConnection(this, channel);
        boolean full = connections.size() >= spec.connections();
        if (!full) {
            connections.add(connection);
        }
        channel.pipeline().addLast(connection.decoder, connection);
        if (full) {
            loop.run(() -> connection.drop("CONNECTIONS=" + spec.connections() + " are open already"));
        }
    }

    /** Notes how many bytes of frames a connection has in hand. If all have too many, the one that has had them longest goes. */
    void account(ClientConnection connection, long bytes) {
        if (bytes <= SMALL_BYTES && large.isEmpty()) {
            return;
        }
        Long before = bytes > SMALL_BYTES ? large.put(connection, bytes) : large.remove(connection);
        largeBytes += (bytes > SMALL_BYTES ? bytes : 0) - (before == null ? 0 : before);
        while (largeBytes > largeLimit) {
            ClientConnection oldest = large.keySet().iterator().next();
            largeBytes -= requireNonNull(large.remove(oldest));
            oldest.drop("large frames fill the " + (largeLimit >> 20)
                    + " MiB that there are for them, and its own is the oldest");
        }
    }

    void forget(ClientConnection connection) {
        connections.remove(connection);
        account(connection, 0);
    }

    public InetSocketAddress address() {
        return address;
    }

    public String status() {
        return "ADATCP=%s Connections=%d Accepted=%d Dropped=%d"
                .formatted(Endpoints.text(address), connections.size(), accepted.get(), complaints.count());
    }

    /** Closes every connection. Answers that were given before still go out. */
    @Override
    public void close() {
        loop.close();
    }
}
