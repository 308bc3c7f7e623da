package rollcall.nucleus.server;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import rollcall.nucleus.command.Exits;
import rollcall.nucleus.command.Workspace;
import rollcall.nucleus.monitor.CallWatcher;
import rollcall.nucleus.monitor.NucleusExit;
import rollcall.nucleus.transaction.Counters;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Causes;
import rollcall.svc.link.CallExit;
import rollcall.svc.link.NativeFunction;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.server.ServerContext;

/** What {@code UEX11} and {@code UEX4} name: products, and C functions of {@code loadlib/}. */
final class ExitPoints {
    private final Adarun adarun;
    private final ServerContext context;
    private final DatabaseGuard guard;
    private final Map<NucleusExit, Set<String>> products = new LinkedHashMap<>();
    private final List<CallWatcher> watchers = new ArrayList<>();
    private final Predicate<Call> admits;
    private final Predicate<Call> logs;

    /** @throws InputException if an exit cannot be loaded, or {@link NoticeException} if the nucleus may not start */
    ExitPoints(Adarun adarun, ServerContext context) {
        this.adarun = adarun;
        this.context = context;
        guard = adarun.guard(context);
        ServiceLoader.load(NucleusExit.class, NucleusExit.class.getClassLoader())
                .forEach(product -> products.put(product, new HashSet<>()));
        admits = load(Setting.UEX11);
        logs = load(Setting.UEX4);
        products.values().removeIf(Set::isEmpty);
    }

    private Predicate<Call> load(Setting point) {
        Predicate<Call> all = call -> true;
        for (String name : adarun.exitNames(point)) {
            Optional<NucleusExit> product = products.keySet().stream()
                    .filter(known -> known.names().contains(name))
                    .findFirst();
            if (product.isPresent()) {
                requireNonNull(products.get(product.get())).add(name);
                continue;
            }
            try {
                CallExit exit = new CallExit(NativeFunction.find(
                        context.directory().loadlib(), name, point.name().toLowerCase(Locale.ROOT)));
                all = all.and(call -> exit.show(call) == 0);
            } catch (IOException e) {
                throw new InputException(adarun.source(), point + ": " + Causes.of(e));
            }
        }
        return all;
    }

    /** Starts the products. */
    void open(Workspace workspace, CommandQueue queue) throws IOException {
        List<NucleusExit.Gauge> gauges = List.of(
                new NucleusExit.Gauge("NU", workspace.users()::peak, adarun.number(Setting.NU)),
                new NucleusExit.Gauge("NH", workspace.holds()::peak, adarun.number(Setting.NH)),
                new NucleusExit.Gauge("NC", queue::peak, queue.capacity()));
        Counters done = workspace.database().counters();
        Map<String, LongSupplier> counters = new LinkedHashMap<>();
        counters.put("COMMITS", done::commits);
        counters.put("BACKOUTS", done::backouts);
        counters.put("HOLD WAITS", workspace.holds()::waits);
        counters.put("LOG RECORDS", done::logRecords);
        counters.put("LOG SYNCS", done::logSyncs);
        counters.put("CHECKPOINTS", done::checkpoints);
        for (Map.Entry<NucleusExit, Set<String>> product : products.entrySet()) {
            watchers.add(product.getKey()
                    .open(new NucleusExit.Site(
                            adarun.number(Setting.DBID),
                            product.getValue(),
                            context,
                            workspace.log(),
                            gauges,
                            counters)));
        }
    }

    List<CallWatcher> watchers() {
        return watchers;
    }

    Exits exits() {
        Predicate<Call> all = admits;
        for (CallWatcher watcher : watchers) {
            all = all.and(watcher::admits);
        }
        return new Exits(all, guard, logs);
    }

    /** Keeps back the calls that a product slows down. */
    CommandQueue.Receiver inFrontOf(CommandQueue.Receiver processor, CommandQueue queue) {
        return watchers.isEmpty()
                ? processor
                : new CommandQueue.Receiver() {
                    @Override
                    public void execute(Call call) {
                        Duration delay = Duration.ZERO;
                        for (CallWatcher watcher : watchers) {
                            delay = call.wasPostponed() ? delay : delay.plus(watcher.delayOf(call));
                        }
                        if (delay.isZero()) {
                            processor.execute(call);
                        } else {
                            queue.postpone(call, delay, context.timers());
                        }
                    }

                    @Override
                    public void depart(Caller caller) {
                        processor.depart(caller);
                    }
                };
    }
}
