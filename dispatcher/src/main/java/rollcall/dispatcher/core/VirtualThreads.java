package rollcall.dispatcher.core;

import java.util.Optional;
import java.util.concurrent.ThreadFactory;

/** The virtual threads of Java 21 and later, for code that is compiled for 17. */
public final class VirtualThreads {
    private VirtualThreads() {}

    public static Optional<ThreadFactory> factory() {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            return Optional.of((ThreadFactory) Class.forName("java.lang.Thread$Builder")
                    .getMethod("factory")
                    .invoke(builder));
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }
}
