package rollcall.smarts.loader;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * What instrumented program code calls. Each address space defines its own copy of this class, so these static fields are
 * not shared between two systems in one JVM. It may refer to nothing but the JDK.
 */
public final class CancelCheck {
    /** How many programs have been asked to look up from their work. While none has, a check costs one read. */
    public static final AtomicInteger ALERTS = new AtomicInteger();

    public static final AtomicReference<Runnable> ON_ALERT = new AtomicReference<>();
    public static final AtomicReference<IntConsumer> ON_EXIT = new AtomicReference<>();

    private CancelCheck() {}

    public static void check() {
        if (ALERTS.get() != 0) {
            requireNonNull(ON_ALERT.get()).run();
        }
    }

    /** Stands in for {@code System.exit}. */
    public static void exit(int status) {
        requireNonNull(ON_EXIT.get()).accept(status);
    }

    /** Stands in for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }
}
