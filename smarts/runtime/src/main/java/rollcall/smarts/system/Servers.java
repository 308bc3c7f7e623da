package rollcall.smarts.system;

import static java.util.stream.Collectors.joining;
import static rollcall.smarts.message.SystemMessages.RCL0304;
import static rollcall.smarts.message.SystemMessages.SVR0013;
import static rollcall.smarts.message.SystemMessages.SVR0017;
import static rollcall.smarts.message.SystemMessages.SVR0021;
import static rollcall.smarts.message.SystemMessages.SVR0022;
import static rollcall.smarts.message.SystemMessages.SVR0024;
import static rollcall.smarts.message.SystemMessages.SVR0026;
import static rollcall.smarts.message.SystemMessages.SVR0027;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.message.Failures;
import rollcall.smarts.program.Abends;
import rollcall.smarts.program.Dumps;
import rollcall.smarts.sysparm.ServerSpec;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;
import rollcall.svc.server.ServerTask;
import rollcall.svc.server.UserAbend;

/** The servers that the sysparms define: starts them, knows which are active, and reports their ends. Thread-safe. */
public final class Servers {
    private static final int FAILED_START = 8;

    private final List<ServerModule> modules;
    private final BiFunction<ServerSpec, ServerTask, ServerContext> contexts;
    private final SystemConsole console;
    private final CommandRouter commands;
    private final Dumps dumps;
    private final boolean stepped;
    private final Map<String, ServerSpec> specs = new LinkedHashMap<>();
    /** In the order in which they were started. */
    private final Map<String, ServerTask> active = new LinkedHashMap<>();

    private boolean ending;

    /** @param stepped whether a server runs on the thread that steps it, rather than on one of its own */
    Servers(
            List<ServerSpec> specs,
            List<ServerModule> modules,
            BiFunction<ServerSpec, ServerTask, ServerContext> contexts,
            SystemConsole console,
            CommandRouter commands,
            Dumps dumps,
            boolean stepped) {
        this.modules = modules;
        this.contexts = contexts;
        this.console = console;
        this.commands = commands;
        this.dumps = dumps;
        this.stepped = stepped;
        specs.forEach(spec -> this.specs.put(spec.name(), spec));
    }

    public List<String> names() {
        return List.copyOf(specs.keySet());
    }

    public synchronized List<ServerTask> active() {
        return List.copyOf(active.values());
    }

    public synchronized boolean isEnding() {
        return ending;
    }

    /** Lets no more start, and returns the active ones in the order in which to end them. */
    synchronized List<ServerTask> beginEnding() {
        ending = true;
        List<ServerTask> tasks = new ArrayList<>(active.values());
        Collections.reverse(tasks);
        return tasks;
    }

    /** @throws NoticeException if it is not defined, or not active */
    public synchronized ServerTask named(String name) {
        ServerTask task = active.get(specOf(name).name());
        if (task == null) {
            throw new NoticeException(SVR0022.with(name));
        }
        return task;
    }

    private ServerSpec specOf(String name) {
        ServerSpec spec = specs.get(name);
        if (spec == null) {
            throw new NoticeException(SVR0021.with(name));
        }
        return spec;
    }

    /**
     * Starts a server. The result completes when it is ready, or else with the reason why it is not, which has been reported.
     *
     * @throws NoticeException if there is nothing to start
     */
    public CompletableFuture<Optional<Notice>> start(String name, MessageSink answer) {
        ServerSpec spec = specOf(name);
        ServerModule module = moduleOf(spec);
        ServerTask task = admit(name);
        ServerContext context = contexts.apply(spec, task);
        task.log().started();
        Callable<Server> starter = () -> module.start(context);
        return (stepped ? task.openHere(starter) : task.launch(starter)).handle((ready, failure) -> {
            if (failure == null) {
                answer.wto(SVR0026.with(name));
                return Optional.empty();
            }
            Notice cause = Failures.noticeOf(failure);
            answer.wto(cause);
            answer.wto(SVR0017.with(name, FAILED_START));
            forget(task);
            task.log().ended(FAILED_START);
            return Optional.of(cause);
        });
    }

    private ServerModule moduleOf(ServerSpec spec) {

        return modules.stream()
                .filter(module -> module.name().equals(spec.module()))
                .findFirst()
                .orElseThrow(() -> new NoticeException(SVR0013.with(spec.name())
                        .detail(spec.where() + ": " + spec.module() + " is none of "
                                + modules.stream().map(ServerModule::name).collect(joining(", ")))));
    }

    private synchronized ServerTask admit(String name) {
        if (ending || active.containsKey(name)) {
            throw new NoticeException(ending ? RCL0304.with("Start", "the system is ending") : SVR0024.with(name));
        }
        ServerTask task = new ServerTask(console.openJob(name), new ServerEnding());
        active.put(name, task);
        commands.register(task);
        return task;
    }

    private synchronized void forget(ServerTask task) {
        active.remove(task.log().name());
        commands.deregister(task);
    }

    private final class ServerEnding implements ServerTask.Ending {
        @Override
        public void ended(ServerTask task, @Nullable Throwable failure, MessageSink answer) {
            boolean cancelled = failure instanceof CancellationException;
            if (failure != null && !cancelled) {
                dumps.taskFailed(task.log().name(), failure, answer);
            }
            if (failure == null) {
                task.log().ended(0);
            } else if (failure instanceof UserAbend abend) {
                task.log().abended(abend.code());
            } else {
                task.log().abended(cancelled ? "222" : Abends.systemCode(failure));
            }
            forget(task);
            answer.wto(SVR0027.with(task.log().name()));
        }

        @Override
        public void contained(ServerTask task, Throwable failure) {
            dumps.taskSurvived(task.log().name(), failure);
        }
    }

    /** Adds the servers' tasks to a PLIST. */
    public void addTasksTo(Table tasks) {
        active().forEach(task -> task.addTo(tasks, specOf(task.log().name()).module()));
    }

    public synchronized Table display() {
        Table table = new Table("SERVER", "MODULE", "STATUS");
        specs.values()
                .forEach(spec -> table.add(
                        spec.name(),
                        spec.module(),
                        Optional.ofNullable(active.get(spec.name()))
                                .map(task -> task.isStopping() ? "STOPPING" : "ACTIVE")
                                .orElse("STOPPED")));
        return table;
    }
}
