package rollcall.smarts.program;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.api.Area;
import rollcall.operator.message.Notice;
import rollcall.smarts.loader.LoadedProgram;
import rollcall.smarts.sysparm.ProgramCall;

/** Leaves a program's code. It is an {@link Error} so that ordinary catch blocks let it pass. */
abstract sealed class Unwind extends Error {
    private Unwind(String message, @Nullable Throwable cause, boolean withStack) {
        super(message, cause, false, withStack);
    }

    /** An abnormal end. */
    static final class Abend extends Unwind {
        final Notice notice;
        final boolean dump;
        /** Whether the program's abend exit gets its turn. */
        final boolean recoverable;
        /** The last lines that a native program wrote to standard error. */
        List<String> standardError = List.of();

        Abend(Notice notice, @Nullable Throwable cause, boolean dump, boolean recoverable) {
            super(notice.headline(), cause, true);
            this.notice = notice;
            this.dump = dump;
            this.recoverable = recoverable;
        }
    }

    /** A normal end from anywhere: WRTD, FETCH, or the loss of the terminal. */
    static final class End extends Unwind {
        final Optional<ProgramCall> fetched;

        End(Optional<ProgramCall> fetched) {
            super("end of program", null, false);
            this.fetched = fetched;
        }
    }

    /** COXCTL. */
    static final class Transfer extends Unwind {
        final LoadedProgram program;
        final List<Area> arguments;

        Transfer(LoadedProgram program, List<Area> arguments) {
            super("transfer to " + program.name(), null, false);
            this.program = program;
            this.arguments = arguments;
        }
    }
}
