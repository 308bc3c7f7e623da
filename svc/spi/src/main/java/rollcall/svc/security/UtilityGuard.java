package rollcall.svc.security;

import java.util.Optional;
import rollcall.operator.access.Identity;
import rollcall.operator.message.NoticeException;

/** The rights of one user's utility in one database. A refusal is a {@link NoticeException}. */
public interface UtilityGuard {
    UtilityGuard NONE = new UtilityGuard() {};

    /** Returns itself. */
    default UtilityGuard admit(String program, String function) {
        return this;
    }

    /** Follows {@link #admit}, for each file that the function touches. */
    default void admitFile(int file, boolean changing) {}

    /** Empty where nobody is asked who they are. */
    default Optional<Identity> user() {
        return Optional.empty();
    }

    /** Refuses once the user's logon has ended. It is cheap enough to ask for each record. */
    default void requireSession() {}
}
