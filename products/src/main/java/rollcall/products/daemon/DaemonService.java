package rollcall.products.daemon;

import java.io.IOException;
import java.util.Optional;
import java.util.ServiceLoader;
import rollcall.operator.cards.InputException;
import rollcall.operator.command.Verbs;
import rollcall.svc.server.ServerContext;

/** What {@code PRODUCT=} starts in the daemon. Found through {@link ServiceLoader}; every method runs on the daemon's task. */
public interface DaemonService extends AutoCloseable {
    String product();

    /** @throws NoticeException or {@link InputException} to refuse with a message */
    void start(ServerContext context, Verbs verbs) throws IOException;

    /** What is lost when it ends, for the operator. */
    Optional<String> dependants();

    @Override
    void close();
}
