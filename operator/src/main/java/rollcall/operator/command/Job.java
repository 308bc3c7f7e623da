package rollcall.operator.command;

import java.util.List;
import rollcall.operator.console.JobLog;

/** Something that shows in {@code D A,L} and takes MODIFY and STOP. Both are called on the issuer's thread. */
public interface Job {
    JobLog log();

    /** The job's verbs, for completion. */
    List<String> verbs();

    /** Handles the text of a MODIFY command. To answer later, call {@link Response#defer()}. */
    void modify(String text, Response response);

    /** Begins an orderly end. */
    void stop(Response response);

    /** Ends the job at once, with abend 222. */
    void cancel(Response response);
}
