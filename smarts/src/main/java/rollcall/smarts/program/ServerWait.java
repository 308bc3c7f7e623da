package rollcall.smarts.program;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import rollcall.api.Session;
import rollcall.dispatcher.core.Tib;
import rollcall.dispatcher.core.WaitReason;
import rollcall.operator.message.NoticeException;
import rollcall.products.review.Reviews;

/** Has a program wait for a server's answer without its task or thread. */
public final class ServerWait implements Reviews.Waiting {
    private final ProgramRun run;

    ServerWait(ProgramRun run) {
        this.run = run;
    }

    /** For a built-in program. */
    public static ServerWait of(Session session) {
        return new ServerWait(((ProgramSession) session).run);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public <T> T await(CompletableFuture<T> answer) {
        Tib tib = run.terminal.tib();
        answer.whenComplete((result, failure) -> tib.wake());
        run.control.await(new Wait(WaitReason.REPLY, answer::isDone));
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof NoticeException refusal ? refusal : e;
        }
    }
}
