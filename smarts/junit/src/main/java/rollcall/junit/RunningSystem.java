package rollcall.junit;

import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import rollcall.api.Adabas;
import rollcall.operator.message.Causes;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerTask;

/** A system in a temporary directory, from its start to the removal of that. */
final class RunningSystem {
    private static final Duration TIME_TO_END = Duration.ofSeconds(60);
    private static final List<String> OPENED_PACKAGES = List.of("jdk.internal.misc", "java.nio", "sun.nio.ch");

    final ScratchSystem scratch;
    final AddressSpace space;
    final ConsoleRecord console;

    /** Direct calls use the system's storage, so none may be under way, or begin, once it ends. */
    private final ReadWriteLock calls = new ReentrantReadWriteLock();

    private volatile boolean ending;

    private RunningSystem(ScratchSystem scratch, AddressSpace space, ConsoleRecord console) {
        this.scratch = scratch;
        this.space = space;
        this.console = console;
    }

    static RunningSystem start(SystemPlan plan, Class<?> test) throws IOException {
        checkJvmOptions();
        ScratchSystem scratch = new ScratchSystem("junit");
        try {
            ConsoleRecord console = new ConsoleRecord();
            plan.write(
                    scratch.directory,
                    test,
                    warning -> console.add(RCL0005.with(warning).lines()));
            AddressSpace space = AddressSpace.open(scratch.directory);
            space.console().watch(entry -> console.add(entry.lines()));
            space.initialize(plan.sysparms).ifPresent(failure -> {
                throw new ExtensionConfigurationException("Rollcall does not start: " + failure);
            });
            return new RunningSystem(scratch, space, console);
        } catch (IOException | RuntimeException e) {
            scratch.close();
            throw e instanceof ExtensionConfigurationException refusal
                    ? refusal
                    : new ExtensionConfigurationException("Rollcall does not start: " + Causes.of(e), e);
        }
    }

    private static void checkJvmOptions() {
        if (!OPENED_PACKAGES.stream()
                .allMatch(name -> Object.class.getModule().isOpen(name, AddressSpace.class.getModule()))) {
            throw new ExtensionConfigurationException(OPENED_PACKAGES.stream()
                    .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
                    .collect(joining(
                            " ",
                            "Rollcall needs these JVM options, as in Surefire's <argLine>: ",
                            " --enable-native-access=ALL-UNNAMED")));
        }
    }

    Adabas newSession() {
        LinkRoutine link = space.core().link("JUNIT", new BlockingHost());
        return (block, buffers) -> {
            calls.readLock().lock();
            try {
                return ending || space.returnCode().isDone()
                        ? block.respond(ResponseCode.NOT_ACTIVE.code(), 0, "").response()
                        : link.call(block, buffers);
            } finally {
                calls.readLock().unlock();
            }
        };
    }

    void end() throws IOException, InterruptedException, ExecutionException, TimeoutException {
        ending = true;
        // That answers the calls that wait for a held record.
        space.core().servers().active().forEach(ServerTask::halt);
        calls.writeLock().lock();
        try {
            space.requestEnd(true);
        } finally {
            calls.writeLock().unlock();
        }
        space.returnCode().get(TIME_TO_END.toSeconds(), TimeUnit.SECONDS);
        scratch.close();
    }
}
