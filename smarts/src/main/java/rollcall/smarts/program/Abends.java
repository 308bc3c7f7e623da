package rollcall.smarts.program;

import static rollcall.smarts.message.ProgramMessages.ABS0006;

import java.lang.reflect.InvocationTargetException;
import java.util.stream.Stream;
import rollcall.smarts.loader.JarLoader;

/** Gives a Java exception the system abend code that a mainframe programmer would expect for it. */
public final class Abends {
    private Abends() {}

    static Unwind.Abend of(String program, Throwable thrown) {
        Throwable cause = thrown;
        while ((cause instanceof InvocationTargetException || cause instanceof ExceptionInInitializerError)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new Unwind.Abend(
                ABS0006.with(program, systemCode(cause), placeOf(cause)).detail(describe(cause)), cause, true, true);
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

    /** The innermost place in the program's own source. */
    static String placeOf(Throwable thrown) {
        return Stream.of(thrown.getStackTrace())
                .filter(frame -> JarLoader.isProgramCode(frame) && frame.getLineNumber() != -1)
                .findFirst()
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("UNKNOWN");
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
