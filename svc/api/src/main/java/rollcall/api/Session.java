package rollcall.api;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One run of a program, and its way to every service. It, and all that it hands out, may be used only by the program's own
 * Java thread, until the program ends. No wait offered here keeps a task or thread from other users.
 */
public interface Session {
    Terminal terminal();

    Storage storage();

    /** Adabas direct calls. */
    Adabas adabas();

    /** Typed access to a database, in the same Adabas session as {@link #adabas()}. */
    default Database database(int id) {
        return new Database(adabas(), id);
    }

    /** The call that the step before has asked for with {@link Next#call}, now with its answer. Without one, the program abends. */
    default DirectCall answer() {
        throw new UnsupportedOperationException("this session makes no calls between steps");
    }

    /** Starts and calls other programs. */
    Linkage programs();

    /** Storage, events and resources that programs share. */
    Common common();

    /** Empty unless the program is a step of a job. */
    Optional<JobStep> job();

    /** The operator's console. */
    Operator operator();

    /** ROLOUT: lets others run, and goes on after the given time, with fresh CPU and elapsed-time limits. */
    void rollout(Duration time);

    /** ABEND: ends the program with a dump and a user code. A code outside 0 to 9999 becomes 255. It does not return. */
    void abend(int code);

    /**
     * ABEXIT: sets what runs if the program abends. It is given the abend's message, and may use every service before the
     * open transaction is backed out; the abend then goes on. It does not run after a cancel, a time-out or lost storage.
     */
    void onAbend(Consumer<String> exit);
}
