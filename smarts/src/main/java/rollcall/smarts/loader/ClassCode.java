package rollcall.smarts.loader;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import rollcall.api.ConversationalProgram;
import rollcall.api.ReentrantProgram;

/** A Java program. */
public final class ClassCode implements Code {
    private final Class<?> type;
    private final Constructor<?> constructor;
    private final boolean reentrant;
    private final AtomicReference<ReentrantProgram> sharedInstance = new AtomicReference<>();

    ClassCode(Class<?> type) throws NoSuchMethodException {
        this.type = type;
        constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        reentrant = Stream.of(type.getDeclaredFields())
                .noneMatch(field -> !field.isSynthetic()
                        && !Modifier.isFinal(field.getModifiers())
                        && (Modifier.isStatic(field.getModifiers()) || !isConversational()));
    }

    public JarLoader classLoader() {
        return (JarLoader) type.getClassLoader();
    }

    @Override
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
}
