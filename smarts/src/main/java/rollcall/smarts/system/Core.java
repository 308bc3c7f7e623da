package rollcall.smarts.system;

import static java.util.stream.Collectors.toMap;
import static rollcall.smarts.message.SystemMessages.STG0005;
import static rollcall.smarts.message.SystemMessages.TIB0006;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import rollcall.dispatcher.core.Dispatcher;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.enq.ResourceTable;
import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.cards.InputException;
import rollcall.operator.console.JobLog;
import rollcall.smarts.http.HttpModule;
import rollcall.smarts.http.Routes;
import rollcall.smarts.job.JobQueue;
import rollcall.smarts.job.ProgramSteps;
import rollcall.smarts.loader.Catalog;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.program.Alerts;
import rollcall.smarts.program.CommonStorage;
import rollcall.smarts.program.Dumps;
import rollcall.smarts.program.Events;
import rollcall.smarts.program.Facilities;
import rollcall.smarts.program.ProgramRun;
import rollcall.smarts.sysparm.Sysparms;
import rollcall.smarts.terminal.Terminals;
import rollcall.smarts.tn3270.Tn3270Module;
import rollcall.smarts.web.Space;
import rollcall.smarts.zosmf.ConsoleRoutes;
import rollcall.smarts.zosmf.JobRoutes;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.region.Region;
import rollcall.storage.roll.RollSpace;
import rollcall.svc.link.ProgramHost;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;

/** The parts of an address space, built from its sysparms and joined. It starts no Java thread until it is given work. */
public final class Core {
    private static final Duration CONTRACTION_INTERVAL = Duration.ofSeconds(10);

    private final Surroundings surroundings;
    private final Sysparms sysparms;
    private final Region region;
    private final List<BufferPool> pools = new ArrayList<>();
    private final RollSpace rollSpace;
    private final Facilities facilities;
    private final Terminals terminals;
    private final Servers servers;
    private final JobQueue jobs;

    private Core(Surroundings surroundings, Sysparms sysparms, Region region) throws IOException {
        this.surroundings = surroundings;
        this.sysparms = sysparms;
        this.region = region;
        Optional<SecurityProduct> product = SecurityProduct.of(surroundings.directory());
        Security security = product.isEmpty()
                ? Security.NONE
                : product.get()
                        .forAddressSpace(
                                surroundings.directory(),
                                surroundings.execution().calendar(),
                                surroundings.log());
        Sysparms.Memory memory = sysparms.memory();
        BufferPool general = pool(memory.general());
        BufferPool adabas = pool(memory.adabas());
        BufferPool common = pool(memory.common());
        rollSpace = new RollSpace(
                pool(memory.roll()),
                Files.createDirectories(surroundings.directory().roll()),
                memory.rollDataSets());
        try {
            facilities = facilities(surroundings, sysparms, adabas, common, rollSpace, security);
        } catch (RuntimeException e) {
            rollSpace.close();
            throw e;
        }
        Facilities forPrograms = facilities;
        terminals = new Terminals(
                facilities.dispatcher().tibs(),
                sysparms.terminals().definitions(),
                general,
                facilities.timers(),
                surroundings.log(),
                (terminal, name) -> ProgramRun.start(forPrograms, terminal, name));
        surroundings
                .log()
                .wto(TIB0006.with(
                        sysparms.terminals().name(), sysparms.terminals().loaded() ? "LOADED" : "BUILT"));
        servers = new Servers(
                surroundings,
                sysparms.operation().servers(),
                facilities,
                List.of(new Tn3270Module(terminals, surroundings.commands()), new HttpModule(this::addRoutes)));
        jobs = new JobQueue(
                surroundings.directory(),
                surroundings.console(),
                surroundings.commands(),
                security,
                ProgramSteps.on(terminals));
        scheduleHousekeeping();
    }

    /** @throws NoticeException or {@link InputException}, having released everything, if a part cannot be built */
    public static Core build(Surroundings surroundings, Sysparms sysparms) throws IOException {
        Region region = new Region(sysparms.memory().regionBytes());
        try {
            surroundings.log().wto(STG0005.with(region.sizeBytes() >> 10, "REGION"));
            return new Core(surroundings, sysparms, region);
        } catch (IOException | RuntimeException e) {
            region.close();
            throw e;
        }
    }

    private BufferPool pool(PoolSpec spec) {
        BufferPool pool = new BufferPool(spec, region, surroundings.log());
        pools.add(pool);
        return pool;
    }

    private static Facilities facilities(
            Surroundings surroundings,
            Sysparms sysparms,
            BufferPool adabas,
            BufferPool common,
            RollSpace rollSpace,
            Security security) {
        JobLog log = surroundings.log();
        SystemDirectory directory = surroundings.directory();
        Execution execution = surroundings.execution();
        Timers timers = new Timers(execution.clock());
        TraceTable trace = new TraceTable(sysparms.tracing().tableBytes(), timers);
        sysparms.tracing().classes().forEach(traceClass -> trace.set(traceClass, true));
        Catalog catalog = new Catalog(directory);
        catalog.read(log);
        Dispatcher.Resources resources = new Dispatcher.Resources(adabas.region(), rollSpace, timers, trace, log);
        Dispatcher dispatcher = execution.stepped()
                ? Dispatcher.stepped(sysparms.dispatcher(), resources)
                : Dispatcher.running(sysparms.dispatcher(), resources);
        Alerts alerts = new Alerts();
        ProgramLibrary library = new ProgramLibrary(
                directory.loadlib(), alerts.loader(), sysparms.programs().directorySlots(), log);
        library.loadResident(sysparms.programs().resident());
        return new Facilities(
                dispatcher,
                timers,
                trace,
                log,
                surroundings.commands(),
                library,
                new ProgramHost(directory),
                catalog,
                alerts,
                new Router(timers::now),
                security,
                adabas,
                sysparms.adabas(),
                new CommonStorage(common),
                new Events(),
                new ResourceTable(log),
                new Dumps(directory.spool(), execution.calendar(), log),
                new Facilities.Counters(new LongAdder(), new LongAdder(), new AtomicInteger()));
    }

    private void addRoutes(Routes routes) {
        new ConsoleRoutes(surroundings.commands(), Version.current()).addTo(routes);
        new JobRoutes(surroundings.directory(), jobs).addTo(routes);
        new Space(
                        surroundings.directory(),
                        surroundings.console(),
                        facilities.router(),
                        facilities.adabasPool(),
                        ControlDisplays.of(this).stream()
                                .collect(toMap(ControlDisplays.Display::code, ControlDisplays.Display::table)),
                        servers::active,
                        () -> surroundings.endpoints().isPublished() && !servers.isEnding())
                .addTo(routes);
    }

    private void scheduleHousekeeping() {
        facilities.timers().every(CONTRACTION_INTERVAL, () -> {
            pools.forEach(BufferPool::contract);
            facilities.library().dropUnusedCopies();
        });
        Duration autologoff = sysparms.operation().autologoff();
        if (!autologoff.isZero()) {
            Duration interval = Duration.ofMillis(Math.max(10, Math.min(autologoff.toMillis() / 4, 5000)));
            facilities.timers().every(interval, () -> terminals.logOffIdle(autologoff));
        }
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    public Sysparms sysparms() {
        return sysparms;
    }

    public Region region() {
        return region;
    }

    /** The general, Adabas, common and roll pools. */
    public List<BufferPool> pools() {
        return Collections.unmodifiableList(pools);
    }

    public RollSpace rollSpace() {
        return rollSpace;
    }

    public Facilities facilities() {
        return facilities;
    }

    public DispatcherDisplays displays() {
        return new DispatcherDisplays(facilities.dispatcher());
    }

    public Terminals terminals() {
        return terminals;
    }

    public JobQueue jobs() {
        return jobs;
    }

    public Servers servers() {
        return servers;
    }

    /** A link routine for code of this JVM that runs on no TIB, and is trusted to say who its user is. */
    public LinkRoutine link(String user, LinkRoutine.Host host) {
        return new LinkRoutine(
                facilities.router(),
                facilities.adabasPool(),
                new Caller(surroundings.log().name(), user)
                        .identify(Optional.of(user))
                        .inJob(surroundings.log().id())
                        .through(Optional.of(surroundings.log().name())),
                host);
    }

    /** Ends the tasks and gives up the storage. Call it when the servers have ended. */
    public void close() throws IOException {
        facilities.security().close();
        boolean quiet = facilities.dispatcher().stop()
                && facilities.dispatcher().tibs().inUse() == 0
                && servers.active().isEmpty();
        if (quiet) {
            facilities.resources().close();
            pools.forEach(BufferPool::close);
            region.close();
        } else {
            region.abandon();
        }
        rollSpace.close();
    }
}
