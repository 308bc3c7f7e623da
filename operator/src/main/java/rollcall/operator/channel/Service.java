package rollcall.operator.channel;

import java.io.IOException;

/** What the control channel offers under one name. */
@FunctionalInterface
public interface Service {
    /** Serves one connection, on a Java thread of its own. The connection is closed afterwards. */
    void serve(Connection connection) throws IOException, InterruptedException;
}
