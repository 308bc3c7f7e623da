package rollcall.svc.server;

import java.util.List;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.MessageSink;

/** A server whose commands are verbs, and which can end at once. */
public abstract class VerbServer implements Server, Verbs.Refusals {
    protected final Verbs verbs = new Verbs(this);
    private boolean finished;

    @Override
    public final List<String> verbs() {
        return verbs.names();
    }

    @Override
    public void modify(String text, Response response) {
        verbs.run(text, response);
    }

    @Override
    public void stop(MessageSink answer) {
        halt();
    }

    @Override
    public final void halt() {
        finished = true;
    }

    @Override
    public boolean isFinished() {
        return finished;
    }
}
