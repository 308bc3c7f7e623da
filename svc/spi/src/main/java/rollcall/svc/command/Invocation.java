package rollcall.svc.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Map;
import rollcall.operator.message.Notice;

/** One call of the command line: its streams and environment. A subcommand gets it as its {@code @ParentCommand}. */
public class Invocation {
    /** The exit code of a command that has failed. */
    public static final int FAILED = 1;

    public final InputStream in;

    /** Standard output, for results that are no text. */
    public final OutputStream rawOut;

    public final PrintWriter out;
    public final PrintWriter err;
    public final Map<String, String> environment;

    /** Whether a person is watching standard error. */
    public final boolean atTerminal;

    public Invocation(
            InputStream in, OutputStream out, OutputStream err, Map<String, String> environment, boolean atTerminal) {
        this.in = in;
        rawOut = out;
        this.out = new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        this.environment = environment;
        this.atTerminal = atTerminal;
    }

    /** Tells the cause, and returns the exit code. */
    public final int fail(String cause) {
        err.println("rollcall: " + cause);
        return FAILED;
    }

    public final void warn(String warning) {
        err.println("rollcall: warning: " + Notice.printable(warning));
    }
}
