package rollcall.smarts.loader;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import rollcall.api.ConversationalProgram;
import rollcall.api.ReentrantProgram;

/** One copy of a program. It is unloaded, with its class loader, when the library and its last user have let go of it. */
public final class LoadedProgram {
    final LibraryJar source;
    private final String name;
    private final Class<?> type;
    private final Constructor<?> constructor;
    private final boolean reentrant;
    private final AtomicInteger users = new AtomicInteger();
    private final AtomicReference<ReentrantProgram> sharedInstance = new AtomicReference<>();

    LoadedProgram(String name, Class<?> type, LibraryJar source) throws NoSuchMethodException {
        this.name = name;
        this.type = type;
        this.source = source;
        constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        reentrant = Stream.of(type.getDeclaredFields())
                .noneMatch(field -> !field.isSynthetic()
                        && !Modifier.isFinal(field.getModifiers())
                        && (Modifier.isStatic(field.getModifiers()) || !isConversational()));
    }

    public String name() {
        return name;
    }

    public JarLoader classLoader() {
        return (JarLoader) type.getClassLoader();
    }

    public boolean isConversational() {
        return !ReentrantProgram.class.isAssignableFrom(type);
    }

    /** Whether it is free of fields that all its users share and can change. */
    boolean isReentrant() {
        return reentrant;
    }

    /** A new instance. This and {@link #reentrant()} run program code, so call them only as that program. */
    public ConversationalProgram conversational() throws ReflectiveOperationException {
        return (ConversationalProgram) constructor.newInstance();
    }

    public ReentrantProgram reentrant() throws ReflectiveOperationException {
        if (sharedInstance.get() == null) {
            sharedInstance.compareAndSet(null, (ReentrantProgram) constructor.newInstance());
        }
        return requireNonNull(sharedInstance.get());
    }

    /** Counts one more user. */
    public void acquire() {
        users.incrementAndGet();
    }

    /** Lets go of a program that the library handed out. */
    public void release() {
        users.decrementAndGet();
    }

    int users() {
        return users.get();
    }
}
