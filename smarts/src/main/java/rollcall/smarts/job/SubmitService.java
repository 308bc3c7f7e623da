package rollcall.smarts.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.channel.Service;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.jcl.Jcl;

/** Takes jobs over the control channel. A job goes on if its submitter goes away. */
public final class SubmitService implements Service {
    public static final String NAME = "jobs";

    private static final char TEXT = 'T';
    private static final char REFUSED = 'E';

    private final JobQueue queue;

    public SubmitService(JobQueue queue) {
        this.queue = queue;
    }

    @Override
    public void serve(Connection connection) throws IOException {
        String user = connection.receive().text();
        Jcl jcl = new Jcl(connection.receive().text(), connection.receive().text(), Map.of());
        try {
            BatchJob job = queue.submit(jcl, user);
            connection.send(TEXT, job.log().id());
            connection.send(TEXT, Integer.toString(job.outcome().join().exitCode()));
        } catch (NoticeException e) {
            connection.send(REFUSED, e.notice().toString());
        }
    }

    /** The submitter's end. It tells the job's id, waits for the end, and returns the exit code. */
    public static int submit(Connection connection, Jcl jcl, String user, Consumer<String> id) throws IOException {
        for (String part : List.of(user, jcl.source(), jcl.text())) {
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
