package rollcall.operator.command;

import java.util.List;
import java.util.Optional;
import rollcall.operator.console.JobLog;

/** Something that shows in {@code D A,L} and takes MODIFY and STOP. Both are called on the issuer's thread. */
public interface Job {
    JobLog log();

    /** For a batch job, the step that it is in, or an empty text while it waits its turn. */
    default Optional<String> step() {
        return Optional.empty();
    }

    /** The job's verbs, for completion. */
    List<String> verbs();

    /** Handles the text of a MODIFY command. To answer later, call {@link Response#defer()}. */
    void modify(String text, Response response);

    /** Begins an orderly end. */
    void stop(Response response);

    /** Ends the job at once, with abend 222. */
    void cancel(Response response);
}
