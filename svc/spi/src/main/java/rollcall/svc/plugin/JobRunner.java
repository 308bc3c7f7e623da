package rollcall.svc.plugin;

import java.time.Duration;
import java.util.List;
import rollcall.operator.command.Response;
import rollcall.operator.message.Notice;

/** Runs jobs, which begin when the system is ready and end before its users and servers do. Thread-safe. */
public interface JobRunner {
    /** The system is ready. */
    void open();

    /** {@code S member,operands}. Returns false if there is no such member. */
    boolean start(String member, String operands, Response response);

    /** Takes no more jobs, and cancels those that have not begun. Returns a message for each that the system has to wait for. */
    List<Notice> drain();

    /** Returns whether no job is running any more. */
    boolean awaitIdle(Duration limit) throws InterruptedException;

    void cancelAll();
}
