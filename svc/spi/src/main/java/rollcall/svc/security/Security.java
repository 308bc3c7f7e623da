package rollcall.svc.security;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.security.auth.x500.X500Principal;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.CommandGuard;
import rollcall.operator.command.Response;
import rollcall.operator.console.JobLog;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;

/**
 * The security of one address space, or of one utility's process. Thread-safe. The defaults are those of a system that has none. A
 * refusal is a {@link NoticeException}, and has been logged.
 */
public interface Security extends CommandGuard, AutoCloseable {
    Security NONE = new Security() {};

    /** Something that an administrator can look at. */
    record Display(String code, String title, Supplier<Table> table) {}

    @Override
    default void admitCommand(Identity user, String resource, boolean onlyLooks) {
        require(user, "OPERCMDS", resource, onlyLooks ? Level.READ : Level.UPDATE);
    }

    /** Proves an identity. Checking a password is slow on purpose. */
    default Logon logOn(Credentials credentials, String door) {
        return Logon.of(Logon.Result.ACCEPTED, credentials.user());
    }

    /** A logon without a password, for a user on whose behalf another may act. */
    default Logon logOnVouched(String user, String door) {
        return Logon.of(Logon.Result.ACCEPTED, user);
    }

    /** Ties a session to a user as they are now. It is for one whom the administrator or another member vouches for, and checks nothing. */
    default Identity identityOf(String user) {
        return Identity.named(user);
    }

    /** Refuses once the user's logon {@linkplain #hasEnded has ended}. */
    default void requireSession(Identity user) {
        if (hasEnded(user)) {
            throw new NoticeException(SecurityMessages.RCL0507.with(user));
        }
    }

    /** @param end ends the session. It runs once, on any thread, and must not wait */
    default SessionWatch watch(Identity user, String door, Runnable end) {
        return SessionWatch.NONE;
    }

    /** For a thread that must not wait. */
    default CompletableFuture<Logon> logOnLater(Credentials credentials, String door) {
        return CompletableFuture.completedFuture(logOn(credentials, door));
    }

    /** Whom the administrator has mapped a client to: by its verified certificate, or else by its address and the name that it claims. */
    default Optional<String> mappedUser(Optional<X500Principal> subject, InetAddress address, String claimed) {
        return Optional.empty();
    }

    /** The user that a started task, or a member that {@code S} starts, runs as. */
    default String startedUser(String job) {
        return job;
    }

    /** For any server. A resource without a profile is refused. */
    default void require(Identity user, String resourceClass, String resource, Level level) {}

    /**
     * For a nucleus that is starting, or for the way to a remote database.
     *
     * @param overrides the member of parmlib that overrides SAFCFG; empty for none
     * @param svc empty for a remote database, whose start is not checked
     */
    default DatabaseGuard guardDatabase(int id, OptionalInt svc, String overrides, JobLog log) {
        return DatabaseGuard.NONE;
    }

    default UtilityGuard guardUtility(Identity user, int database, int svc) {
        return UtilityGuard.NONE;
    }

    /** For one run of a program. */
    default ProgramGuard guardPrograms(ProgramGuard.Place place) {
        return ProgramGuard.NONE;
    }

    /** Carries out one of the security server's operator commands. */
    default void command(String text, Response response) {
        throw new BadValueException("this system has no security; parmlib/SAFCFG turns it on");
    }

    /** The job that the security server is running in. */
    default Optional<String> server() {
        return Optional.empty();
    }

    default List<Display> displays() {
        return List.of();
    }

    @Override
    default void close() {}
}
