package rollcall.products.sysplex;

import static rollcall.products.sysplex.SysplexMessages.RCL0614;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.Receiver;
import org.jgroups.View;
import org.jgroups.logging.CustomLogFactory;
import org.jgroups.logging.Log;
import org.jgroups.logging.LogFactory;
import org.jgroups.protocols.FD_ALL3;
import org.jgroups.protocols.MERGE3;
import org.jgroups.protocols.PerDestinationBundler;
import org.jgroups.protocols.TCP;
import org.jgroups.protocols.TCPPING;
import org.jgroups.protocols.UNICAST3;
import org.jgroups.protocols.VERIFY_SUSPECT2;
import org.jgroups.protocols.pbcast.GMS;
import org.jgroups.protocols.pbcast.NAKACK2;
import org.jgroups.protocols.pbcast.STABLE;
import org.jgroups.stack.DiagnosticsHandler;
import org.jgroups.stack.Protocol;
import org.jgroups.util.DefaultSocketFactory;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.dispatcher.queue.Mailbox;
import rollcall.svc.server.Endpoints;
import rollcall.svc.server.ServerContext;

/** Membership and messages, by JGroups over TCP with TLS. Its threads fill the queues, and the daemon's task does all else. */
final class Xcf implements AutoCloseable {
    private static final int SEGMENT_BYTES = 60 << 10;
    private static final int LAST = 1;
    private static final int FIRST = 2;
    private static final int RESPONSE = 4;
    private static final Duration LAST_DELIVERY = Duration.ofSeconds(3);
    private static final Duration LOOK = Duration.ofMillis(10);
    private static final Duration BETWEEN_COMPLAINTS = Duration.ofMinutes(1);

    /** A whole message. */
    record Arrival(Address from, ByteBuffer body) {}

    private final XcfCounters counters;
    private final Doorbell doorbell;
    private final int queueSize;
    private final Semaphore room;
    private final Mailbox<Arrival> commands;
    /** At most one for each open request, so they need no bound of their own. */
    private final Queue<Arrival> responses = new ConcurrentLinkedQueue<>();

    private final Queue<View> views = new ConcurrentLinkedQueue<>();
    private final Map<Address, ByteArrayOutputStream> partial = new ConcurrentHashMap<>();
    private final JChannel channel;
    private volatile boolean closed;

    Xcf(SysplexSettings settings, int queueSize, XcfCounters counters, ServerContext context) throws IOException {
        this.counters = counters;
        this.queueSize = queueSize;
        doorbell = context.task().doorbell();
        room = new Semaphore(queueSize, true);
        commands = new Mailbox<>(queueSize);
        AtomicLong quietUntil = new AtomicLong();
        SSLContext tls = SysplexKey.contextOf(settings.keyFile(), () -> {
            long now = context.timers().now();
            if (quietUntil.getAndUpdate(until -> now >= until ? now + BETWEEN_COMPLAINTS.toNanos() : until) <= now) {
                context.log().wto(RCL0614.with());
            }
        });
        JChannel opened = null;
        try {
            opened = new JChannel(stackOf(settings, tls)).name(settings.member());
            opened.setReceiver(new Arrivals()).connect(settings.name());
            channel = opened;
        } catch (Exception e) {
            org.jgroups.util.Util.close(opened);
            throw new IOException(
                    "the sysplex cannot be joined at " + Endpoints.text(settings.address()) + ": " + e.getMessage(), e);
        }
    }

    private static List<Protocol> stackOf(SysplexSettings settings, SSLContext tls) throws Exception {
        // JGroups would log to standard error, and what matters of it comes as a view.
        LogFactory.setCustomLogFactory(new Silence());
        DefaultSocketFactory sockets = new DefaultSocketFactory(tls);
        // A context for one version takes the older ones too.
        String[] versions = {SysplexKey.PROTOCOL};
        sockets.setSocketConfigurator(socket -> ((SSLSocket) socket).setEnabledProtocols(versions));
        sockets.setServerSocketConfigurator(socket -> {
            SSLServerSocket listener = (SSLServerSocket) socket;
            listener.setNeedClientAuth(true);
            listener.setEnabledProtocols(versions);
        });
        long timeout = settings.timeout().toMillis();
        TCP transport = new TCP();
        transport.setBindAddress(settings.address().getAddress());
        transport.setBindPort(settings.address().getPort());
        transport.setPortRange(0);
        transport.setSocketFactory(sockets);
        transport
                .tcpNodelay(true)
                .enableSuspectEvents(true)
                .setSockConnTimeout(2000)
                .setPeerAddrReadTimeout(5000);
        // A member that has stopped reading must not keep messages from the others.
        transport.setBundler(new PerDestinationBundler().useSingleSenderThread(false));

        // It would take commands from anybody, by multicast.
        transport.setDiagnosticsHandler(new DiagnosticsHandler().setEnabled(false));
        return List.of(
                transport,
                new TCPPING().<TCPPING>setInitialHosts(settings.members()).setPortRange(0),
                new MERGE3().setMinInterval(timeout / 8).setMaxInterval(timeout / 3),
                new FD_ALL3().<FD_ALL3>setTimeout(timeout).setInterval(timeout / 5),
                new VERIFY_SUSPECT2().setTimeout(timeout / 5),
                new NAKACK2().useMcastXmit(false),
                new UNICAST3(),
                new STABLE(),
                new GMS().printLocalAddress(false).setJoinTimeout(1500).setMaxJoinAttempts(3));
    }

    private static final class Silence implements CustomLogFactory {
        private final Log nothing = (Log) Proxy.newProxyInstance(
                Log.class.getClassLoader(),
                new Class<?>[] {Log.class},
                (proxy, method, arguments) -> method.getReturnType() == boolean.class
                        ? false
                        : method.getReturnType() == String.class ? "off" : null);

        @Override
        public Log getLog(Class<?> type) {
            return nothing;
        }

        @Override
        public Log getLog(String category) {
            return nothing;
        }
    }

    Address self() {
        return channel.getAddress();
    }

    /** A member's messages come in the order in which it has sent them, but a response may overtake a command. */
    void send(Address to, boolean isResponse, byte[] body) {
        (isResponse ? counters.responsesPosted : counters.out).incrementAndGet();
        for (int from = 0; from < body.length; from += SEGMENT_BYTES) {
            int length = Math.min(SEGMENT_BYTES, body.length - from);
            int flags =
                    (from == 0 ? FIRST : 0) | (from + length == body.length ? LAST : 0) | (isResponse ? RESPONSE : 0);
            counters.segments.addAndGet(body.length > SEGMENT_BYTES ? 1 : 0);
            try {
                channel.send(new BytesMessage(
                        to,
                        ByteBuffer.allocate(1 + length)
                                .put((byte) flags)
                                .put(body, from, length)
                                .array()));
            } catch (Exception e) {
                throw new IllegalStateException("the channel takes no message", e);
            }
        }
    }

    private final class Arrivals implements Receiver {
        @Override
        public void viewAccepted(View view) {
            partial.keySet().retainAll(view.getMembers());
            views.add(view);
            doorbell.ring();
        }

        @Override
        public void receive(org.jgroups.Message message) {
            int flags = message.getArray()[message.getOffset()];
            ByteArrayOutputStream body = (flags & FIRST) != 0
                    ? new ByteArrayOutputStream(message.getLength())
                    : partial.remove(message.getSrc());
            counters.segments.addAndGet((flags & (FIRST | LAST)) == (FIRST | LAST) ? 0 : 1);
            if (body == null) {
                return;
            }
            body.write(message.getArray(), message.getOffset() + 1, message.getLength() - 1);
            if ((flags & LAST) == 0) {
                partial.put(message.getSrc(), body);
            } else if ((flags & RESPONSE) != 0) {
                counters.responses.incrementAndGet();
                responses.add(new Arrival(message.getSrc(), ByteBuffer.wrap(body.toByteArray())));
            } else {
                post(new Arrival(message.getSrc(), ByteBuffer.wrap(body.toByteArray())));
            }
            doorbell.ring();
        }

        /** While the queue is full, this member's messages wait. */
        private void post(Arrival arrival) {
            counters.in.incrementAndGet();
            if (!room.tryAcquire()) {
                counters.full.incrementAndGet();
                room.acquireUninterruptibly();
            }
            counters.peak.accumulateAndGet(queueSize - room.availablePermits(), Math::max);
            if (!closed && commands.offer(arrival)) {
                counters.posted.incrementAndGet();
            } else {
                room.release();
            }
        }
    }

    @Nullable
    View nextView() {
        return views.poll();
    }

    @Nullable
    Arrival nextResponse() {
        return responses.poll();
    }

    @Nullable
    Arrival nextCommand() {
        Arrival arrival = commands.poll();
        if (arrival != null) {
            room.release();
        }
        return arrival;
    }

    /** Waits a little until the others have what was sent, since the news that this member leaves would overtake it. */
    void awaitDelivery() {
        UNICAST3 unicast = channel.getProtocolStack().findProtocol(UNICAST3.class);
        long deadline = System.nanoTime() + LAST_DELIVERY.toNanos();
        while (unicast.getNumUnackedMessages() > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(LOOK.toNanos());
        }
    }

    @Override
    public void close() {
        closed = true;
        room.release(queueSize);
        channel.close();
    }
}
