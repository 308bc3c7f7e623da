package rollcall.products.review;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.console.JobLog;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.Router;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerTask;

/** The Review servers that are running in an address space. Thread-safe. */
public final class Reviews {
    /** How a program waits for an answer. A refusal comes out as a {@link NoticeException}. */
    public interface Waiting {
        <T> T await(CompletableFuture<T> answer);
    }

    /** The way to one server. */
    public static final class Counter {
        private final ReviewTarget target;
        private final ServerTask task;
        private final Desk desk;

        Counter(ReviewTarget target, ServerTask task, Desk desk) {
            this.target = target;
            this.task = task;
            this.desk = desk;
        }

        public ReviewTarget target() {
            return target;
        }

        public JobLog log() {
            return task.log();
        }

        /** @throws NoticeException unless the user may do what the server's operator commands do */
        public Counter admit(Security security, String user) {
            security.require(user, "OPERCMDS", "MVS.MODIFY." + log().name(), Level.UPDATE);
            return this;
        }

        /** The request runs on the server's task, when that has seen every call that has returned by now. */
        public <T> CompletableFuture<T> ask(Function<Desk, T> request) {
            return task.ask(() -> {
                desk.feed.catchUp();
                return request.apply(desk);
            });
        }
    }

    private final Map<ReviewTarget, Counter> counters = new ConcurrentHashMap<>();

    private Reviews() {}

    public static Reviews of(Router router) {
        return router.anchor(Reviews.class, Reviews::new);
    }

    void enter(Counter counter) {
        counters.put(counter.target(), counter);
    }

    void remove(ReviewTarget target) {
        counters.remove(target);
    }

    /** By their ids. */
    public List<Counter> all() {
        return counters.values().stream()
                .sorted(Comparator.comparingInt(counter -> counter.target().id()))
                .toList();
    }

    /** A hub, or the server that is local to a database. */
    public Optional<Counter> find(int id) {
        return all().stream().filter(counter -> counter.target().id() == id).findFirst();
    }
}
