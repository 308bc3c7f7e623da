package rollcall.svc.program;

import java.util.concurrent.CompletableFuture;
import rollcall.api.Session;
import rollcall.operator.access.Identity;
import rollcall.svc.security.ProgramGuard;

/** A session as the system's own programs see it. Like any session, it is for the program's own Java thread. */
public interface SystemSession extends Session {
    /** The user for whom the program runs. */
    Identity user();

    /** What this run may do, by the rules of the security product. */
    ProgramGuard guard();

    /**
     * Waits for a server's answer, without keeping a task or thread from other users.
     *
     * @throws NoticeException if the server has refused
     */
    <T> T await(CompletableFuture<T> answer);
}
