package rollcall.svc.server;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.NoticeException;

/** What {@code PRODUCT=} starts in the daemon. Found through {@link ServiceLoader}; every method runs on the daemon's task. */
public interface DaemonService extends AutoCloseable {
    String product();

    /** The keywords of DDCARD that belong to this service. */
    default Set<String> keywords() {
        return Set.of();
    }

    /**
     * @param parameters the cards with its keywords
     * @throws NoticeException or {@link InputException} to refuse with a message
     */
    void start(ServerContext context, Verbs verbs, List<Parameter> parameters) throws IOException;

    /** Does a bounded amount of work, and says how much. */
    default int doWork() {
        return 0;
    }

    /** What is lost when it ends, for the operator. */
    Optional<String> dependants();

    @Override
    void close();
}
