package rollcall.svc.adatcp;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.SimpleChannelInboundHandler;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import rollcall.operator.access.Identity;
import rollcall.svc.net.EventLoop;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.security.SessionWatch;

/** One client of a {@link Listener}. It answers the requests one at a time, but goes on reading, so that it sees at once if the client goes. */
final class ClientConnection extends SimpleChannelInboundHandler<ByteBuffer> {
    private static final int MAX_UNANSWERED = 16;
    private static final Duration BACK_OFF = Duration.ofMillis(1);

    final FrameDecoder decoder = new FrameDecoder();
    private final Listener listener;
    private final Channel channel;
    private final byte[] id = new byte[Frames.ID_BYTES];

    /** The requests that have come. The first is being served, until its reply has been written. */
    private final Deque<ByteBuffer> unanswered = new ArrayDeque<>();

    private @Nullable Caller caller;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private int replyBytes;
    private long lastProgress = System.nanoTime();
    private long written;
    private String claimed = "";
    private SessionWatch watch = SessionWatch.NONE;
    private boolean sentCredentials;
    private boolean ended;

    ClientConnection(Listener listener, Channel channel) {
        this.listener = listener;
        this.channel = channel;
        ThreadLocalRandom.current().nextBytes(id);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuffer frame) {
        if (!ended) {
            BrokenFrameException.require(
                    unanswered.size() < MAX_UNANSWERED, "it sends requests without waiting for the replies");
            unanswered.add(frame);
            if (unanswered.size() == 1) {
                serve(frame);
            }
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        lastProgress = caller == null || replyBytes > 0 ? lastProgress : System.nanoTime();
        account();
    }

    private void account() {
        if (!ended) {
            long bytes = (long) decoder.partialBytes() + replyBytes;
            for (ByteBuffer frame : unanswered) {
                bytes += frame.capacity();
            }
            listener.account(this, bytes);
        }
    }

    private void serve(ByteBuffer frame) {
        try {
            switch (Frames.typeOf(frame)) {
                case Frames.CONNECT -> {
                    // One client connects twice, and means one session by it.
                    order = Frames.orderOf(frame);
                    caller = caller == null ? Frames.callerOf(frame).through(Optional.of(listener.job)) : caller;
                    claimed = claimed.isEmpty() ? caller.user() : claimed;
                    reply(Frames.connected(frame, id, listener.databaseId));
                }
                case Frames.DISCONNECT -> end(Frames.disconnected(id));
                case Frames.DATA -> {
                    BrokenFrameException.require(caller != null, "it calls before it connects");
                    call(DataFrame.ofCall(frame, order), requireNonNull(caller));
                }
                default -> throw new BrokenFrameException("there is no request of type " + Frames.typeOf(frame));
            }
        } catch (BrokenFrameException e) {
            drop(BrokenFrameException.reasonOf(e));
        }
    }

    private void call(DataFrame request, Caller user) {
        if (watch.hasEnded()) {
            endSession();
            return;
        }
        Call call = request.toCall(user);
        call.onProgress(() -> {
            if (call.isDone()) {
                listener.loop.run(() -> reply(request.reply(call, id)));
            }
        });
        if (LogonCall.isOne(call)) {
            sentCredentials = true;
            listener.loop.when(listener.security.logOnLater(LogonCall.credentialsOf(call), "ADATCP"), result -> {
                LogonCall.answer(call, result, listener.security);
                watch(user);
            });
            return;
        }
        // The user is mapped at each call, so that a mapping that is taken away counts at once.
        if (!sentCredentials && listener.security.isOn() && channel.remoteAddress() instanceof InetSocketAddress peer) {
            Optional<String> mapped =
                    listener.security.mappedUser(EventLoop.subjectOf(channel), peer.getAddress(), claimed);
            if (!mapped.equals(user.identity().map(Identity::user))) {
                watch(user.identify(mapped.map(listener.security::identityOf)));
            }
        }
        offer(call);
    }

    private void offer(Call call) {
        if (!ended && !listener.queue.offer(call)) {
            listener.loop.after(BACK_OFF, () -> offer(call));
        }
    }

    private void watch(Caller user) {
        watch.close();
        watch = user.identity()
                .filter(any -> !ended)
                .map(identity -> listener.security.watch(identity, "ADATCP", () -> listener.loop.run(this::endSession)))
                .orElse(SessionWatch.NONE);
    }

    /** The client finds its connection lost, as after a restart, and may log on again. */
    private void endSession() {
        leave();
        EventLoop.close(channel);
    }

    private void reply(ByteBuffer frame) {
        if (ended) {
            return;
        }
        replyBytes = frame.capacity();
        lastProgress = System.nanoTime();
        EventLoop.whenDone(Frames.send(channel, frame), sent -> {
            replyBytes = 0;
            lastProgress = System.nanoTime();
            unanswered.poll();
            if (sent.isSuccess() && !ended && !unanswered.isEmpty()) {
                serve(unanswered.element());
            }
            account();
        });
        account();
    }

    /** A client may be silent between its calls for as long as it likes, but not before its first or within a frame. */
    void inspect(Duration patience) {
        ChannelOutboundBuffer outbound = channel.unsafe().outboundBuffer();
        long progress = outbound == null ? 0 : outbound.currentProgress() + outbound.size();
        if (progress != written) {
            written = progress;
            lastProgress = System.nanoTime();
        }
        if ((caller == null || replyBytes > 0 || decoder.partialBytes() > 0)
                && System.nanoTime() - lastProgress > patience.toNanos()) {
            drop((replyBytes > 0
                            ? "it does not read its reply"
                            : caller == null ? "it has not connected" : "a frame has stalled")
                    + " within TCPTIMEOUT=" + patience.toSeconds());
        }
    }

    void drop(String reason) {
        if (!ended) {
            listener.complaints.add(channel, reason);
            end(Frames.refusal(
                    caller == null
                            ? Frames.CONNECT
                            : unanswered.isEmpty() ? Frames.DATA : Frames.typeOf(unanswered.element()),
                    id));
        }
    }

    /** Sends a last frame and closes, without waiting for a client that does not read. */
    private void end(ByteBuffer lastWords) {
        leave();
        if (replyBytes == 0) {
            EventLoop.whenDone(Frames.send(channel, lastWords), sent -> {});
        }
        EventLoop.close(channel);
    }

    private void leave() {
        if (!ended) {
            ended = true;
            unanswered.clear();
            watch.close();
            listener.forget(this);
            if (caller != null) {
                listener.queue.depart(caller);
            }
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        leave();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (EventLoop.isReset(cause)) {
            EventLoop.close(channel);
        } else {
            drop(BrokenFrameException.reasonOf(cause));
        }
    }
}
