package rollcall.dispatcher.core;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A Java thread that can be handed a task. While it has none it is parked, possibly with a program's stack. */
final class Carrier {
    /** A stack has room for ordinary programs, yet ten thousand stacks reserve little. Only touched pages cost memory. */
    private static final long STACK_BYTES = 512 << 10;

    private static final @Nullable ThreadFactory VIRTUAL_THREADS =
            VirtualThreads.factory().orElse(null);

    private final Thread thread;
    private volatile @Nullable Task handed;
    private volatile boolean dismissed;

    private Carrier(ThreadFactory factory, Consumer<Carrier> body) {
        thread = factory.newThread(() -> body.accept(this));
    }

    static Carrier onPlatformThread(String name, Consumer<Carrier> body) {
        return new Carrier(
                runnable -> {
                    Thread thread = new Thread(null, runnable, name, STACK_BYTES, false);
                    thread.setDaemon(true);
                    return thread;
                },
                body);
    }

    /** A carrier for a conversational program, on a virtual thread where the JVM has them. */
    static Carrier forConversation(Consumer<Carrier> body) {
        return VIRTUAL_THREADS == null ? onPlatformThread("conversation", body) : new Carrier(VIRTUAL_THREADS, body);
    }

    Thread thread() {
        return thread;
    }

    /** Starts the Java thread. Returns false if the operating system has none to give. */
    boolean start() {
        try {
            thread.start();
            return true;
        } catch (OutOfMemoryError e) {
            return false;
        }
    }

    void hand(Task task) {
        handed = task;
        LockSupport.unpark(thread);
    }

    void dismiss() {
        dismissed = true;
        LockSupport.unpark(thread);
    }

    /** Parks until it is handed a task; null if it is dismissed instead. */
    @Nullable
    Task awaitTask() {
        while (handed == null && !dismissed) {
            // An interrupt was meant for a program's own wait, and would turn this one into a busy loop.
            Thread.interrupted();
            LockSupport.park(this);
        }
        Task task = handed;
        handed = null;
        return task;
    }
}
