package rollcall.svc.adatcp;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One Netty thread. Everything that belongs to its connections happens on it, in order. */
final class EventLoop implements AutoCloseable {
    final EventLoopGroup group;

    EventLoop(String name) {
        group = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    }

    void run(Runnable action) {
        group.execute(action);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void after(Duration delay, Runnable action) {
        group.schedule(action, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void every(Duration interval, Runnable action) {
        group.scheduleWithFixedDelay(action, interval.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    static void whenDone(ChannelFuture future, Consumer<ChannelFuture> action) {
        future.addListener((ChannelFutureListener) action::accept);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    static void close(Channel channel) {
        channel.close();
    }

    /** Lets what was asked for so far happen, then closes every connection. */
    @Override
    public void close() {
        group.submit(() -> {}).awaitUninterruptibly();
        group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
