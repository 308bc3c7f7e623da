package rollcall.smarts.program;

import static rollcall.smarts.message.ProgramMessages.ABS0006;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.operator.message.Notice;
import rollcall.smarts.loader.JarLoader;

/** Gives a Java exception the system abend code that a mainframe programmer would expect for it. */
public final class Abends {
    static final int MAX_CAUSES = 8;
    private static final int TELLING_FRAMES = 16;

    private Abends() {}

    static Unwind.Abend of(String program, Throwable thrown) {
        Throwable cause = thrown;
        while ((cause instanceof InvocationTargetException || cause instanceof ExceptionInInitializerError)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        Notice message =
                ABS0006.with(program, systemCode(cause), placeOf(cause)).detail(describe(cause));
        Optional<Throwable> root = Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .skip(1)
                .reduce((outer, inner) -> inner);
        return new Unwind.Abend(
                root.map(inner -> message.detail("caused by " + describe(inner)))
                        .orElse(message),
                cause,
                true,
                true);
    }

    public static String systemCode(Throwable cause) {
        if (cause instanceof NullPointerException || cause instanceof IndexOutOfBoundsException) {
            return "0C4";
        }
        if (cause instanceof NumberFormatException) {
            return "0C7";
        }
        if (cause instanceof ArithmeticException) {
            return "0C9";
        }
        if (cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError) {
            return "806";
        }
        return cause instanceof VirtualMachineError ? "80A" : "0C1";
    }

    private static String placeOf(Throwable thrown) {
        return programFrames(thrown).stream().findFirst().orElse("UNKNOWN");
    }

    /** The innermost places in the program's own source. */
    static List<String> programFrames(Throwable thrown) {
        return Stream.of(thrown.getStackTrace())
                .filter(frame -> JarLoader.isProgramCode(frame) && frame.getLineNumber() != -1)
                .limit(TELLING_FRAMES)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .toList();
    }

    /** A program's own exception may fail even to describe itself. */
    static String describe(Throwable thrown) {
        try {
            return String.valueOf(thrown.toString());
        } catch (Throwable again) {
            return thrown.getClass().getName();
        }
    }
}
