package rollcall.smarts.loader;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import rollcall.api.Session;

/**
 * The parent of every program's class loader. It shows programs the JDK, {@code rollcall.api} and this system's own
 * {@link CancelCheck}, and none of Rollcall's libraries, so a program may bring other versions of those.
 */
public final class ApiLoader extends ClassLoader {
    private final Class<?> cancelCheck;
    private final AtomicInteger alerts;

    /** Both actions run on the program's own Java thread. */
    public ApiLoader(Runnable onAlert, IntConsumer onExit) {
        super("rollcall-api", getPlatformClassLoader());
        byte[] bytes = ProgramJar.classFile(CancelCheck.class);
        cancelCheck = defineClass(CancelCheck.class.getName(), bytes, 0, bytes.length);
        alerts = constant("ALERTS");
        this.<AtomicReference<Runnable>>constant("ON_ALERT").set(onAlert);
        this.<AtomicReference<IntConsumer>>constant("ON_EXIT").set(onExit);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <T> T constant(String name) {
        try {
            return (T) requireNonNull(cancelCheck.getField(name).get(null));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("CancelCheck has no " + name, e);
        }
    }

    /** While this is above zero, every check in program code calls {@code onAlert}. */
    public AtomicInteger alerts() {
        return alerts;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.equals(CancelCheck.class.getName())) {
            return cancelCheck;
        }
        return name.startsWith("rollcall.api.")
                ? Session.class.getClassLoader().loadClass(name)
                : super.loadClass(name, resolve);
    }
}
