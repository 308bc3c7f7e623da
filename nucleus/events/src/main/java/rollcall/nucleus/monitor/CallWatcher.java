package rollcall.nucleus.monitor;

import java.time.Duration;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.MessageSink;
import rollcall.svc.router.Call;

/** A {@link NucleusExit} at work. Every method runs on the nucleus's task, and keeps all users waiting while it does. */
public interface CallWatcher {
    /** How long a call is to wait before it is executed. The nucleus asks once for each call. */
    Duration delayOf(Call call);

    /** Whether a call may be executed. If not, it gets response 22/6. */
    boolean admits(Call call);

    /** The types of the parts that this watcher needs in a record. */
    String wantedParts();

    void answered(LoggedCommand command);

    /** Called about twice a second. */
    void tick();

    /** Adds this watcher's operator commands to those of the nucleus. */
    void addTo(Verbs verbs);

    /** Called when the nucleus ends, after the command log has been closed. */
    void close(MessageSink answer);
}
