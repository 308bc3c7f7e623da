package rollcall.smarts.loader;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import rollcall.api.ConversationalProgram;
import rollcall.api.Next;
import rollcall.api.ReentrantProgram;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.SystemSession;

/** A Java program. */
public final class ClassCode implements ProgramCode {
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

    @Override
    public boolean isReentrant() {
        return reentrant;
    }

    @Override
    public Next step(SystemSession session) throws Exception {
        if (isConversational()) {
            ((ConversationalProgram) constructor.newInstance()).run(session);
            return Next.end();
        }
        return reentrant().step(session);
    }

    private ReentrantProgram reentrant() throws ReflectiveOperationException {
        if (sharedInstance.get() == null) {
            sharedInstance.compareAndSet(null, (ReentrantProgram) constructor.newInstance());
        }
        return requireNonNull(sharedInstance.get());
    }
}
