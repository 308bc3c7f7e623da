package rollcall.svc.net;

import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.svc.server.Endpoints;

/** Reports the connections that a listener has closed, but not so many that a client could flood the console. For its event loop. */
public final class Complaints {
    private static final int PER_MINUTE = 10;

    private final Message message;
    private final MessageSink log;
    private final AtomicLong count = new AtomicLong();
    private int recent;

    /** @param message takes the client's address and the reason */
    public Complaints(EventLoop loop, Message message, MessageSink log) {
        this.message = message;
        this.log = log;
        loop.every(Duration.ofMinutes(1), () -> recent = 0);
    }

    public void add(Channel channel, String reason) {
        count.incrementAndGet();
        if (++recent <= PER_MINUTE) {
            log.wto(message.with(
                    channel.remoteAddress() instanceof InetSocketAddress client ? Endpoints.text(client) : "a client",
                    reason));
        }
    }

    /** How many connections were closed so far. Any thread may ask. */
    public long count() {
        return count.get();
    }
}
