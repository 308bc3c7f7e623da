package rollcall.nucleus.monitor;

import java.time.Duration;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.MessageSink;
import rollcall.svc.router.Call;

/** A {@link NucleusExit} at work. Every method runs on the nucleus's task, and keeps all users waiting while it does. */
public interface CallWatcher {
    /** How long a call is to wait before it is executed. It is asked once. */
    Duration delayOf(Call call);

    /** If not, the call gets response 22/6. */
    boolean admits(Call call);

    /** The types of the parts that it needs in a record. */
    String wantedParts();

    void answered(LoggedCommand command);

    /** About twice a second. */
    void tick();

    /** Adds its operator commands to those of the nucleus. */
    void addTo(Verbs verbs);

    /** The command log has been closed by now. */
    void close(MessageSink answer);
}
