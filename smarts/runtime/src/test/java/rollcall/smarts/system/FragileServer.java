package rollcall.smarts.system;

import java.util.List;
import rollcall.operator.command.Response;
import rollcall.operator.message.MessageSink;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** A server that fails when it is told to. */
public final class FragileServer implements ServerModule, Server {
    private boolean finished;

    @Override
    public String name() {
        return "FRAGILE";
    }

    @Override
    public Server start(ServerContext context) {
        return new FragileServer();
    }

    @Override
    public int doWork() {
        return 0;
    }

    @Override
    public List<String> verbs() {
        return List.of();
    }

    @Override
    public void modify(String text, Response response) {
        throw new IllegalStateException("broke on " + text);
    }

    @Override
    public void stop(MessageSink answer) {
        halt();
    }

    @Override
    public void halt() {
        finished = true;
    }

    @Override
    public boolean isFinished() {
        return finished;
    }

    @Override
    public void close(boolean abended, MessageSink answer) {}
}
