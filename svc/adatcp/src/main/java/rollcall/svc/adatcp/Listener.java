package rollcall.svc.adatcp;

import static java.util.Objects.requireNonNull;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0110;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0111;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0112;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.server.Endpoints;

/** Takes the ADATCP calls for one database to its command queue. Each connection is one user. */
public final class Listener implements AutoCloseable {
    private static final Duration INSPECTION_INTERVAL = Duration.ofMillis(500);
    private static final int REPORTS_PER_MINUTE = 10;

    /** What a connection may have in hand without counting against the common limit. */
    private static final int SMALL_BYTES = 64 << 10;

    final int databaseId;
    final CommandQueue queue;
    final EventLoop loop;
    private final ListenerSpec spec;
    private final MessageSink log;
    private final Set<ClientConnection> connections = ConcurrentHashMap.newKeySet();
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();

    /** The connections that have much in hand, from the one that has had it longest. */
    private final Map<ClientConnection, Long> large = new LinkedHashMap<>();

    private final long largeLimit =
            Math.max(3L * Frames.MAX_BYTES, Runtime.getRuntime().maxMemory() / 8);
    private final InetSocketAddress address;
    private long largeBytes;
    private int reports;

    /** @throws NoticeException or {@link InputException} if it cannot listen */
    public Listener(ListenerSpec spec, int databaseId, CommandQueue queue, MessageSink log) {
        this.spec = spec;
        this.databaseId = databaseId;
        this.queue = queue;
        this.log = log;
        Optional<SslContext> tls = spec.tls().map(Tls::forListener);
        loop = new EventLoop("adatcp-" + databaseId);
        ChannelFuture bound = new ServerBootstrap()
                .group(loop.group)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        accept(channel, tls);
                    }
                })
                .bind(spec.host(), spec.port())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            loop.close();
            throw new NoticeException(RCL0111.with(
                            databaseId,
                            spec.host() + ":" + spec.port(),
                            bound.cause() instanceof UnresolvedAddressException
                                    ? "the host is unknown"
                                    : Causes.of(bound.cause()))
                    .detail("PORT=0 in the ADARUN cards takes any free port"));
        }
        address = (InetSocketAddress) bound.channel().localAddress();
        loop.every(INSPECTION_INTERVAL, () -> connections.forEach(connection -> connection.inspect(spec.patience())));
        loop.every(Duration.ofMinutes(1), () -> reports = 0);
        Notice listening = RCL0110.with(databaseId, Endpoints.text(address) + (tls.isPresent() ? " with TLS" : ""));
        boolean guarded = address.getAddress().isLoopbackAddress()
                || spec.tls().flatMap(Tls::trusted).isPresent();
        log.wto(
                guarded
                        ? listening
                        : listening.detail("Whoever can connect can change all data; SSLCAFILE demands a certificate"));
    }

    private void accept(Channel channel, Optional<SslContext> tls) {
        accepted.incrementAndGet();
        ClientConnection connection = new ClientConnection(this, channel);
        boolean full = connections.size() >= spec.connections();
        if (!full) {
            connections.add(connection);
            tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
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

    void report(Channel channel, String reason) {
        dropped.incrementAndGet();
        if (++reports <= REPORTS_PER_MINUTE) {
            log.wto(RCL0112.with(
                    channel.remoteAddress() instanceof InetSocketAddress client ? Endpoints.text(client) : "a client",
                    reason));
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
                .formatted(Endpoints.text(address), connections.size(), accepted.get(), dropped.get());
    }

    /** Answers that were given before this still go out. */
    @Override
    public void close() {
        loop.close();
    }
}
