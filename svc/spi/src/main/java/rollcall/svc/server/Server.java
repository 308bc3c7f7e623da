package rollcall.svc.server;

import java.util.List;
import rollcall.operator.command.Response;
import rollcall.operator.display.Figure;
import rollcall.operator.message.MessageSink;

/**
 * A hosted server. It is an agent: every method is called on its one task, so it needs no locks, and none
 * may block for long. An exception from any of them abends the server and nothing else.
 */
public interface Server {
    /** Does a bounded amount of work and says how much. After 0, it is called when its doorbell rings or a moment has passed. */
    int doWork();

    /** The names of its MODIFY verbs. Unlike the other methods, any thread may call this. */
    List<String> verbs();

    void modify(String text, Response response);

    /** The counters of the server's display, for the metrics. */
    default List<Figure> figures() {
        return List.of();
    }

    /** Begins an orderly end, as after {@code P}. */
    void stop(MessageSink answer);

    /** Ends without waiting for anybody, but loses nothing that was acknowledged. */
    void halt();

    boolean isFinished();

    /** Answers whoever still waits and releases everything. Called once, at the end, even after an abend. */
    void close(boolean abended, MessageSink answer);
}
