package rollcall.smarts.system;

import static java.util.Objects.requireNonNull;
import static rollcall.smarts.message.SystemMessages.INI0001;
import static rollcall.smarts.message.SystemMessages.INI0003;
import static rollcall.smarts.message.SystemMessages.INI0007;
import static rollcall.smarts.message.SystemMessages.OPC0000;
import static rollcall.smarts.message.SystemMessages.OPC0031;
import static rollcall.smarts.message.SystemMessages.OPC0085;
import static rollcall.smarts.message.SystemMessages.RCL0301;
import static rollcall.storage.message.StorageMessages.STG0001;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.core.TibTable;
import rollcall.operator.channel.ControlChannel;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Syslog;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.operator.remote.ConsoleServices;
import rollcall.products.review.Reviews;
import rollcall.products.sysplex.SysplexCommands;
import rollcall.products.sysrevdb.Sysrevdb;
import rollcall.products.trim.TrimScreens;
import rollcall.smarts.control.ControlProgram;
import rollcall.smarts.job.SubmitService;
import rollcall.smarts.message.Failures;
import rollcall.smarts.program.Facilities;
import rollcall.smarts.program.ServerWait;
import rollcall.smarts.sysparm.SysparmReader;
import rollcall.smarts.sysparm.Sysparms;
import rollcall.smarts.terminal.LineTerminalService;
import rollcall.svc.link.LinkService;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;
import rollcall.svc.server.ExclusiveLock;
import rollcall.svc.server.SystemDirectory;

/** One running system, from taking its directory to letting go of it. Several can run in one JVM. Thread-safe. */
public final class AddressSpace {
    public static final int INITIALIZATION_FAILED = 8;
    public static final int CANCELLED = 16;
    private static final String SYSTEM_NAME = "ROLLCALL";

    private final Surroundings surroundings;

    private final Deque<ExclusiveLock> locks = new ConcurrentLinkedDeque<>();
    private final ControlChannel channel;
    private final SmartsJob job;
    private final Termination termination;
    private final CompletableFuture<Integer> returnCode = new CompletableFuture<>();
    private volatile @Nullable Core core;
    private volatile @Nullable Thread timerThread;

    private AddressSpace(SystemDirectory directory, Clock calendar, ExclusiveLock lock) throws IOException {
        locks.add(lock);
        Syslog syslog = new Syslog(Files.createDirectories(directory.spool()).resolve("SYSLOG"), SYSTEM_NAME);
        surroundings = Surroundings.of(directory, new Execution(System::nanoTime, calendar, false), syslog);
        termination = new Termination(surroundings.log());
        job = new SmartsJob(surroundings, termination);
        surroundings.commands().register(job);
        surroundings.commands().enter(CommandRouter.Phase.STARTING);
        ConsoleServices.offer(surroundings.services(), surroundings.console(), surroundings.commands());
        surroundings.endpoints().withdraw();
        channel = new ControlChannel(directory.run(), surroundings.services());
    }

    /**
     * Takes the directory and opens its console. {@link #initialize} must follow.
     *
     * @throws NoticeException if a system is running there
     */
    public static AddressSpace open(SystemDirectory directory) throws IOException {
        return open(directory, Clock.system(ZoneId.systemDefault()));
    }

    /** The same, with the clock that gives its dates and times of day. */
    public static AddressSpace open(SystemDirectory directory, Clock calendar) throws IOException {
        ExclusiveLock lock = ExclusiveLock.tryLock(
                        Files.createDirectories(directory.run()).resolve("lock"))
                .orElseThrow(() -> new NoticeException(RCL0301.with(directory.root())));
        try {
            return new AddressSpace(directory, calendar, lock);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    public Core core() {
        return requireNonNull(core, "the system has not been initialized");
    }

    /**
     * Brings the system up; that may wait for an operator's reply.
     *
     * @return why it did not come up, in which case it has ended
     */
    public Optional<Notice> initialize(List<String> overrides) {
        JobLog log = surroundings.log();
        log.started();
        log.wto(INI0001.with(Version.current(), "Java " + Runtime.version().feature()));
        log.wto(OPC0085.with("CONSOLE"));
        Optional<Notice> failure;
        try {
            failure = bringUp(SysparmReader.read(surroundings.directory(), overrides, log));
        } catch (IOException | RuntimeException | LinkageError e) {
            failure = Optional.of(Failures.noticeOf(e));
            log.wto(failure.get());
        } catch (OutOfMemoryError e) {
            failure = Optional.of(
                    STG0001.with("the JVM").detail(e.getMessage() + "; ROLLCALL_OPTS can give it more, as in -Xmx1g"));
            log.wto(failure.get());
        }
        if (failure.isPresent()) {
            log.wto(INI0003.with());
            termination.abort();
            end(INITIALIZATION_FAILED);
        } else {
            termination.whenRequested(() -> end(0));
        }
        return failure;
    }

    /** Brings up a system whose console nobody watches, or throws the reason why not. */
    public void initializeOrThrow() {
        initialize(List.of()).ifPresent(failure -> {
            throw new NoticeException(failure);
        });
    }

    private Optional<Notice> bringUp(Sysparms sysparms) throws IOException {
        claimPatchCharacter(sysparms.operation().patchCharacter());
        Core built = Core.build(surroundings, sysparms);
        core = built;
        startTimers(built.facilities());
        Security security = built.facilities().security();
        surroundings
                .commands()
                .guardWith((user, resource, onlyLooks) ->
                        security.require(user, "OPERCMDS", resource, onlyLooks ? Level.READ : Level.UPDATE));
        surroundings
                .services()
                .offer(
                        LinkService.NAME,
                        new LinkService(
                                built.facilities().router(),
                                built.facilities().adabasPool(),
                                built.facilities().security()));
        SysplexCommands.of(built.facilities().router())
                .addTo(
                        surroundings.commands(),
                        built.facilities().router(),
                        SYSTEM_NAME,
                        () -> LocalDateTime.now(surroundings.execution().calendar()));
        Startup startup = new Startup(built, termination.requested());
        Optional<Notice> failure = startup.startServers().or(startup::runInitializationPrograms);
        if (failure.isPresent()) {
            return failure;
        }
        TibTable tibs = built.facilities().dispatcher().tibs();
        surroundings.commands().countTerminalsWith(() -> new CommandRouter.Terminals(tibs.inUse(), tibs.capacity()));
        surroundings
                .services()
                .offer(
                        LineTerminalService.NAME,
                        new LineTerminalService(built.terminals(), surroundings.commands(), security));
        Stream.concat(
                        Stream.of(ControlProgram.ofSystem(ControlDisplays.of(built).stream()
                                .map(display ->
                                        new ControlProgram.Display(display.code(), display.title(), display.table()))
                                .toList())),
                        Stream.of(security).filter(Security::isOn).map(ControlProgram::ofSecurity))
                .forEach(program -> built.facilities().library().addBuiltIn(program.name(), program));
        built.facilities()
                .library()
                .addBuiltIn(
                        Sysrevdb.NAME,
                        new Sysrevdb(Reviews.of(built.facilities().router()), security, ServerWait::of));
        built.facilities()
                .library()
                .addBuiltIn(
                        "TRIM",
                        ControlProgram.ofTrim(TrimScreens.of(built.facilities().router()), security));
        built.terminals().allowLogon(true);
        surroundings.services().offer(SubmitService.NAME, new SubmitService(built.jobs(), security));
        job.takeCommands(built);
        surroundings.commands().enter(CommandRouter.Phase.RUNNING);
        surroundings.endpoints().publish();
        surroundings.log().wto(OPC0000.with());
        startup.attachStartupPrograms();
        return Optional.empty();
    }

    private void claimPatchCharacter(String character) throws IOException {
        if (!character.isEmpty()) {
            String name = "rollcall-%08x-patchar-%02x"
                    .formatted(System.getProperty("user.name").hashCode(), (int) character.charAt(0));
            locks.push(ExclusiveLock.tryLock(Path.of(System.getProperty("java.io.tmpdir"), name))
                    .orElseThrow(() -> new NoticeException(INI0007.with(character))));
            surroundings.log().suffixIds("-" + character);
        }
    }

    private void startTimers(Facilities facilities) {
        Thread thread = new Thread(
                () -> facilities
                        .timers()
                        .fireUntilStopped(failure -> facilities.dumps().taskFailed("TIMER", failure, facilities.log())),
                "timer");
        thread.setDaemon(true);
        thread.start();
        timerThread = thread;
    }

    /** Ends the system as {@code EOJ} does, but needs no verify string. It does not wait. */
    public void requestEnd(boolean forced) {
        termination.request(forced ? Termination.Mode.FORCED : Termination.Mode.ORDERLY, null);
    }

    /** Completes with the return code once the directory is free for another start. */
    public CompletableFuture<Integer> returnCode() {
        return returnCode;
    }

    /** Enters an operator command, and returns its whole response. */
    public List<String> command(String text) throws InterruptedException {
        List<String> lines = new ArrayList<>();
        surroundings.commands().issue("CONSOLE", text).collect(Duration.ofMinutes(1), lines::add);
        return lines;
    }

    private void end(int code) {
        int result = code;
        try (channel) {
            try {
                result = windDown(code);
            } finally {
                // Before the issuer of EOJ hears of the end, so that its next command can start the system again.
                channel.stopListening();
                surroundings.commands().enter(CommandRouter.Phase.ENDED);
                surroundings.endpoints().withdraw();
                surroundings.console().closeSyslog();
                for (ExclusiveLock lock : locks) {
                    lock.close();
                }
                termination.completeResponses();
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            surroundings.log().wto(Failures.noticeOf(e));
            result = CANCELLED;
        } finally {
            returnCode.complete(result);
        }
    }

    private int windDown(int code) throws IOException, InterruptedException {
        Core built = core;
        if (built != null) {
            termination.quiesce(built);
            built.facilities().timers().stop();
            requireNonNull(timerThread).join(1000);
            built.close();
        }
        if (termination.isCancelled()) {
            surroundings.log().abended("222");
            return CANCELLED;
        }
        if (code == 0) {
            termination.wto(OPC0031.with());
        }
        surroundings.log().ended(code);
        return code;
    }
}
