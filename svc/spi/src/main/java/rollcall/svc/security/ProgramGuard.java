package rollcall.svc.security;

import java.util.Optional;
import rollcall.api.ControlBlock;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;

/** What one run of a program may do with libraries, which are the jars of {@code loadlib/}. For one thread at a time. */
public interface ProgramGuard extends AutoCloseable {
    ProgramGuard NONE = new ProgramGuard() {};

    /** @param job empty unless it is a step of one */
    record Place(Identity user, String terminal, Optional<String> job) {}

    /** Whether the user may start a program of this library. */
    default boolean mayLogOn(String library) {
        return true;
    }

    /** Whether a program may call one of another library. */
    default boolean mayCall(String library, String program) {
        return true;
    }

    /** @throws NoticeException unless the user may enter operator commands from this library */
    default void admitCommands(String library) {}

    /** @throws NoticeException unless the user may load, refresh and delete the programs of this library */
    default void admitChange(String library) {}

    /** Whether a program of this library may make this call, as far as the system file FUSER is concerned. */
    default boolean mayMake(String library, ControlBlock call) {
        return true;
    }

    /** The ET user id that is made up for the run. */
    default Optional<String> etId() {
        return Optional.empty();
    }

    /**
     * Runs one of the NSF subprograms on its parameter area.
     *
     * @throws BadValueException if there is none of that name, or the area is too short
     */
    default void call(String subprogram, byte[] area) {
        throw new BadValueException(subprogram + " needs a system with security");
    }

    @Override
    default void close() {}
}
