package rollcall.nucleus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.time.Timers;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.server.NucleusModule;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.FileUnload;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.TextInput;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.SystemConsole;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.region.Region;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.Router;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerTask;
import rollcall.svc.server.SystemDirectory;

/** A nucleus that runs on the test's own thread, whenever a call waits for it. */
final class TestNucleus implements AutoCloseable {
    static final int FILE = 11;
    static final String LAYOUT = """
            1,AA,8,A,DE,UQ
            1,AB
            2,AC,10,A,NU
            2,AE,10,A,DE
            1,AF,1,A,FI
            1,AH,4,P,DE,NC
            1,AQ,PE
            2,AR,3,A,NU,DE
            2,AS,5,P,NU
            2,AT,2,U,NU,MU
            1,AU,2,U
            1,AV,4,F,DE
            1,AW,2,B
            1,AZ,3,A,NU,DE,MU
            """;

    final SystemDirectory directory;
    final List<String> console = new ArrayList<>();
    final AtomicLong clock = new AtomicLong();
    private final SystemConsole system = new SystemConsole(Clock.systemUTC(), null);
    private final CommandRouter commands = new CommandRouter(system);
    private final Region region = new Region(64 << 20);
    private final BufferPool pool =
            new BufferPool(new PoolSpec("ADABAS", List.of(), true, Long.MAX_VALUE), region, notice -> {});
    private final Router router = new Router();
    private ServerTask task;
    /** What happens while a call is set aside. */
    Runnable meanwhile = () -> {
        throw new AssertionError("the call waits");
    };

    TestNucleus(Path root, String adarun, String jsonLines) throws IOException {
        directory = new SystemDirectory(root);
        Files.writeString(Files.createDirectories(directory.parmlib()).resolve("ADARUN"), adarun);
        system.watch(entry -> console.addAll(entry.lines()));
        load(directory, LAYOUT, jsonLines.replace('\'', '"'));
    }

    static long load(SystemDirectory directory, String layout, String data) throws IOException {
        Fdt fdt = FdtParser.parse(layout);
        try (UtilityPort port = UtilityPort.open(directory, 1);
                TextInput text =
                        new TextInput(new ByteArrayInputStream(data.getBytes(UTF_8)), "data", Optional.empty())) {
            FileLoad load = new FileLoad(port, FILE, fdt, true, data.contains("\"ISN\""));
            RecordReader reader = RecordReader.open(text, "data", fdt, false, warning -> {});
            for (Optional<InputRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
                load.add(next.get());
            }
            return load.finish();
        }
    }

    static String unload(SystemDirectory directory) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (UtilityPort port = UtilityPort.open(directory, 1)) {
            FileUnload.toJsonLines(port, FILE, out);
        }
        return out.toString(UTF_8);
    }

    TestNucleus start() {
        task = new ServerTask(system.openJob("ADANUC"), (ended, failure, answer) -> commands.deregister(ended));
        ServerContext context = new ServerContext(
                List.of(),
                directory,
                task.log(),
                router,
                new Services(),
                new Timers(clock::get),
                Clock.systemUTC(),
                task);
        task.openHere(() -> new NucleusModule().start(context)).join();
        commands.register(task);
        return this;
    }

    void settle() {
        for (int work = 1; work > 0; ) {
            work = task.cycle();
        }
    }

    /** Returns the console lines that the command caused. */
    String modify(String text) {
        console.clear();
        commands.issue("TEST", "F ADANUC," + text);
        settle();
        return String.join("\n", console);
    }

    LinkRoutine user(String name) {
        return new LinkRoutine(router, pool, new Caller("JOB", name), new LinkRoutine.Host() {
            @Override
            public void await(Call call) {
                settle();
                if (call.isSetAside()) {
                    meanwhile.run();
                    settle();
                }
                assertThat(call.isDone()).isTrue();
            }

            @Override
            public void backOff() {
                settle();
            }

            @Override
            public RuntimeException invalidCall(String reason) {
                return new IllegalArgumentException(reason);
            }

            @Override
            public RuntimeException noBuffer() {
                return new IllegalStateException();
            }
        });
    }

    static ControlBlock block(String command) {
        return new ControlBlock().command(command).database(1).file(FILE);
    }

    @Override
    public void close() {
        if (task != null) {
            modify("HALT");
        }
        region.close();
    }
}
