package rollcall.svc.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.security.auth.x500.X500Principal;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Security;

/** One Netty thread. Everything that belongs to its connections happens on it, in order. */
public final class EventLoop implements AutoCloseable {
    public final EventLoopGroup group;

    public EventLoop(String name) {
        group = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    }

    /**
     * Listens, and hands over each connection with its TLS in place.
     *
     * @param refusal words the reason why it cannot
     * @throws NoticeException or {@link InputException}, having closed this loop
     */
    public InetSocketAddress listen(
            ListenerSpec spec, Security security, Consumer<Channel> accept, Function<String, Notice> refusal) {
        try {
            InetSocketAddress address = spec.admit(security, refusal);
            Optional<SslContext> tls = spec.tls().map(Tls::forListener);
            ChannelFuture bound = new ServerBootstrap()
                    .group(group)
                    .channel(NioServerSocketChannel.class)
                    .option(ChannelOption.SO_REUSEADDR, true)
                    .childOption(ChannelOption.TCP_NODELAY, true)
                    .childOption(ChannelOption.SO_KEEPALIVE, true)
                    .childHandler(new ChannelInitializer<>() {
                        @Override
                        protected void initChannel(Channel channel) {
                            tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
                            accept.accept(channel);
                        }
                    })
                    .bind(address)
                    .awaitUninterruptibly();
            if (!bound.isSuccess()) {
                throw new NoticeException(refusal.apply(
                        bound.cause() instanceof UnresolvedAddressException
                                ? "the host is unknown"
                                : Causes.of(bound.cause())));
            }
            return (InetSocketAddress) bound.channel().localAddress();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public void run(Runnable action) {
        group.execute(action);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public void after(Duration delay, Runnable action) {
        group.schedule(action, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public void every(Duration interval, Runnable action) {
        group.scheduleWithFixedDelay(action, interval.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public static void whenDone(ChannelFuture future, Consumer<ChannelFuture> action) {
        future.addListener((ChannelFutureListener) action::accept);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public static void close(Channel channel) {
        channel.close();
    }

    /** The subject of the certificate which the client has proved to be its own. */
    public static Optional<X500Principal> subjectOf(Channel channel) {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        try {
            return tls != null && tls.engine().getSession().getPeerPrincipal() instanceof X500Principal subject
                    ? Optional.of(subject)
                    : Optional.empty();
        } catch (SSLPeerUnverifiedException e) {
            return Optional.empty();
        }
    }

    /** Runs an action on this loop when a result is there, unless the loop has been closed by then. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public <T> void when(CompletableFuture<T> result, Consumer<T> action) {
        result.thenAcceptAsync(action, group);
    }

    /** Whether a failure is a mere reset, which is how many clients end a connection. */
    public static boolean isReset(Throwable cause) {
        return cause instanceof IOException && !(cause instanceof SSLException);
    }

    /** Lets what was asked for so far happen, then closes every connection. */
    @Override
    public void close() {
        group.submit(() -> {}).awaitUninterruptibly();
        group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
