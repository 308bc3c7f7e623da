package rollcall.svc.batch;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.NoticeException;

/** A utility or a product's batch program, found through {@link ServiceLoader}. Each is a subcommand too. One instance makes one run. */
public interface BatchProgram {
    /**
     * How it is called.
     *
     * @param example what follows {@code rollcall name DIR}
     * @param input the DD that {@code --in} stands for; empty if it has none
     * @param underAdarun whether {@code ADARUN PROG=} starts it
     */
    record Usage(String purpose, String example, String input, String output, boolean underAdarun) {
        /** For one that is no subcommand. */
        public static final Usage STEP_ONLY = new Usage("", "", "", "", false);
    }

    /** As in {@code EXEC PGM=}. */
    String name();

    Usage usage();

    /** As a subcommand. */
    default String command() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** If so, its subcommand takes a deck and a format, and its step takes the format as PARM. */
    default boolean makesReports() {
        return false;
    }

    /** If so, its subcommand takes {@code --report}, which stands for a USE card. */
    default boolean hasNamedReports() {
        return false;
    }

    /**
     * Returns the return code. What it has written to data sets counts only then.
     *
     * @throws InputException or {@link NoticeException} to fail with a message
     */
    int run(Step step) throws IOException;

    static List<BatchProgram> installed() {
        return ServiceLoader.load(BatchProgram.class, BatchProgram.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
