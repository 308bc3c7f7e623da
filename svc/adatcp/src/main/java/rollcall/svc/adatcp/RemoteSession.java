package rollcall.svc.adatcp;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.svc.net.EventLoop;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Command;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;

/** One user's connection to a remote database. A call is never sent twice. Only for the event loop. */
final class RemoteSession {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(10);

    /** A command that may wait for a held record is taken to be doing so after this time. */
    private static final Duration SET_ASIDE_AFTER = Duration.ofMillis(250);

    private final RemoteDatabase database;
    private final Caller caller;
    private @Nullable Line line;
    private @Nullable Call pending;
    private long sent;

    /** Whether a connection broke under an open transaction, and the user has not been told. */
    private boolean lostTransaction;

    RemoteSession(RemoteDatabase database, Caller caller) {
        this.database = database;
        this.caller = caller;
    }

    void send(Call call) {
        boolean lost = lostTransaction;
        lostTransaction = false;
        if (lost && call.command() != Command.BT) {
            call.complete(ResponseCode.BACKED_OUT, LinkRoutine.RESTARTED, "");
            return;
        }
        sent++;
        pending = call;
        if (line == null) {
            line = new Line();
            line.connect();
        } else {
            line.transmit(call);
        }
    }

    private void answered(Call call) {
        ControlBlock block = call.block();
        boolean succeeded = block.response() == 0;
        if (succeeded && call.command().holds()) {
            database.inTransaction.add(caller);
        } else if (block.response() == ResponseCode.BACKED_OUT.code()
                || (succeeded && call.command().endsTransaction())) {
            database.inTransaction.remove(caller);
        }
        pending = null;
        call.leavesTransactionOpen(database.inTransaction.contains(caller));
        call.complete();
    }

    /** Closes the connection, which makes the remote nucleus back out. */
    void close() {
        end(line == null || line.id == null ? ResponseCode.NOT_ACTIVE : ResponseCode.CONNECTION_LOST);
    }

    private void end(ResponseCode response) {
        Line ended = line;
        Call call = pending;
        line = null;
        pending = null;
        lostTransaction |= database.inTransaction.remove(caller);
        if (ended != null && ended.channel != null) {
            EventLoop.close(ended.channel);
        }
        if (call != null) {
            call.leavesTransactionOpen(lostTransaction);
            call.complete(response, 0, "");
        }
    }

    /** One connection. What it reports after it has been replaced is ignored. */
    private final class Line extends SimpleChannelInboundHandler<ByteBuffer> {
        @Nullable
        Channel channel;

        byte @Nullable [] id;

        private ByteOrder order = ByteOrder.nativeOrder();

        void connect() {
            RemoteDatabase.Address address = database.address;
            ChannelFuture connecting = new Bootstrap()
                    .group(database.loop.group)
                    .channel(NioSocketChannel.class)
                    .option(ChannelOption.TCP_NODELAY, true)
                    .option(ChannelOption.SO_KEEPALIVE, true)
                    .handler(new ChannelInitializer<>() {
                        @Override
                        protected void initChannel(Channel opened) {
                            address.tls()
                                    .ifPresent(tls -> opened.pipeline()
                                            .addLast(tls.newHandler(opened.alloc(), address.host(), address.port())));
                            opened.pipeline().addLast(new FrameDecoder(), Line.this);
                        }
                    })
                    .connect(address.host(), address.port());
            channel = connecting.channel();
            EventLoop.whenDone(connecting, done -> {
                if (done.isSuccess()) {
                    write(Frames.connect(caller, address.id(), order));
                } else {
                    fail(BrokenFrameException.reasonOf(done.cause()));
                }
            });
            database.loop.after(CONNECT_LIMIT, () -> {
                if (id == null) {
                    fail("no answer within " + CONNECT_LIMIT.toSeconds() + " seconds");
                }
            });
        }

        void transmit(Call call) {
            if (!call.order().equals(order)) {
                // A second connect request changes the byte order, and its reply brings the call here again.
                order = call.order();
                id = null;
                write(Frames.connect(caller, database.address.id(), order));
                return;
            }
            write(DataFrame.request(call, requireNonNull(id)));
            if (call.command().holds()) {
                long number = sent;
                database.loop.after(SET_ASIDE_AFTER, () -> {
                    // The pending object may have been reused for a later call by then.
                    if (number == sent && pending != null) {
                        pending.setAside();
                    }
                });
            }
        }

        private void write(ByteBuffer frame) {
            EventLoop.whenDone(Frames.send(requireNonNull(channel), frame), written -> {
                if (!written.isSuccess()) {
                    fail(BrokenFrameException.reasonOf(written.cause()));
                }
            });
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuffer frame) {
            Call call = pending;
            if (line != this) {
                return;
            }
            if (call == null || Frames.typeOf(frame) != (id == null ? Frames.CONNECT : Frames.DATA) + 1) {
                fail("it has refused the " + (id == null ? "connection" : "call"));
            } else if (id == null) {
                id = Frames.idOf(frame);
                database.reached();
                transmit(call);
            } else {
                DataFrame.answer(frame, call);
                answered(call);
            }
        }

        private void fail(String reason) {
            if (line == this) {
                database.failed(reason);
                close();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            fail("it has closed the connection");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            fail(BrokenFrameException.reasonOf(cause));
        }
    }
}
