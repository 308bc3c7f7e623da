package rollcall.smarts.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.channel.Service;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.jcl.Jcl;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Security;

/** Takes jobs over the control channel. A job goes on if its submitter goes away. */
public final class SubmitService implements Service {
    public static final String NAME = "jobs";

    private static final char TEXT = 'T';
    private static final char REFUSED = 'E';

    private final JobQueue queue;

    private final Security security;

    public SubmitService(JobQueue queue, Security security) {
        this.security = security;
        this.queue = queue;
    }

    @Override
    public void serve(Connection connection) throws IOException {
        Credentials user = Credentials.decode(connection.receive().body());
        Jcl jcl = new Jcl(connection.receive().text(), connection.receive().text(), Map.of());
        try {
            BatchJob job = queue.submit(jcl, Submitter.of(security, user));
            connection.send(TEXT, job.log().id());
            connection.send(TEXT, Integer.toString(job.outcome().join().exitCode()));
        } catch (NoticeException e) {
            connection.send(REFUSED, e.notice().toString());
        }
    }

    /** The submitter's end. It tells the job's id, waits for the end, and returns the exit code. */
    public static int submit(Connection connection, Jcl jcl, Credentials user, Consumer<String> id) throws IOException {
        connection.send(TEXT, ByteBuffer.wrap(user.encode()));
        for (String part : List.of(jcl.source(), jcl.text())) {
            connection.send(TEXT, part);
        }
        Frame answer = connection.receive();
        if (answer.type() == REFUSED) {
            throw new IOException(answer.text());
        }
        id.accept(answer.text());
        return Integer.parseInt(connection.receive().text());
    }
}
