package rollcall.nucleus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.time.Timers;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.RecordWriter;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.server.NucleusModule;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.FileScan;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Operands;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.console.SystemConsole;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.region.Region;
import rollcall.svc.adatcp.RemoteModule;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;
import rollcall.svc.server.Endpoints;
import rollcall.svc.server.Server;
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

    static final String PEOPLE = """
        {'AA':'P1','AC':'ANNA','AE':'SMITH','AF':'F','AH':1234,'AU':25,'AV':-2,'AW':258,'AZ':['ENG','GER'],\
        'AQ':[{'AR':'EUR','AS':500,'AT':[1,2]},{'AR':'USD','AS':-7}]}
        {'AA':'P2','AC':'BERT','AE':'JONES','AU':30,'AV':7,'AZ':['ENG'],'AQ':[{'AR':'USD'}]}
        {'AA':'P3','AE':'SMITH','AU':35,'AH':0}
        {'AA':'P4','AC':'DORA','AE':'ADAMS','AU':25,'AV':300,'AZ':['FRE']}
        """;

    final SystemDirectory directory;
    final List<String> console = new CopyOnWriteArrayList<>();
    final AtomicLong clock = new AtomicLong();
    private final SystemConsole system = new SystemConsole(Clock.systemUTC(), null);
    private final CommandRouter commands = new CommandRouter(system);
    private final Region region = new Region(64 << 20);
    private final BufferPool pool =
            new BufferPool(new PoolSpec("ADABAS", List.of(), true, Long.MAX_VALUE), region, notice -> {});
    private final Router router = new Router(clock::get);
    private final Endpoints endpoints;
    private ServerTask task;
    private boolean threaded;
    private volatile Throwable abend;
    Clock calendar = Clock.systemUTC();
    private final List<ServerTask> remotes = new ArrayList<>();
    /** What happens while a call is set aside. */
    Runnable meanwhile = () -> {
        throw new AssertionError("the call waits");
    };

    TestNucleus(Path root, String adarun, String jsonLines) throws IOException {
        this(root, adarun, LAYOUT, jsonLines);
    }

    TestNucleus(Path root, String adarun, String layout, String jsonLines) throws IOException {
        this(root, adarun);
        load(directory, layout, jsonLines.replace('\'', '"'));
    }

    /** With whatever database is there. */
    TestNucleus(Path root, String adarun) throws IOException {
        directory = new SystemDirectory(root);
        Files.writeString(
                Files.createDirectories(directory.parmlib()).resolve("ADARUN"),
                adarun + (adarun.contains("PORT=") ? "" : "\nADARUN ADATCP=NO"));
        Files.createDirectories(directory.run());
        endpoints = new Endpoints(directory);
        endpoints.publish();
        system.watch(entry -> console.addAll(entry.lines()));
    }

    static long load(SystemDirectory directory, String layout, String data) throws IOException {
        return load(directory, FILE, layout, data);
    }

    static long load(SystemDirectory directory, int file, String layout, String data) throws IOException {
        Fdt fdt = FdtParser.parse(layout);
        try (UtilityPort port = UtilityPort.open(directory, 1);
                FileLoad load = FileLoad.begin(port, file, fdt, true).keepIsns(data.contains("\"ISN\""))) {
            if (!data.isEmpty()) {
                var source = new RecordReader.Source(
                        new ByteArrayInputStream(data.getBytes(UTF_8)),
                        "data",
                        DataOptions.STANDARD,
                        Rejects.none(),
                        warning -> {});
                RecordReader reader = RecordReader.open(source, () -> fdt, DataFormat.CSV);
                for (Optional<InputRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
                    load.add(next.get());
                }
            }
            return load.finish();
        }
    }

    static String unload(SystemDirectory directory) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (UtilityPort port = UtilityPort.open(directory, 1)) {
            RecordReader records = FileScan.of(port, FILE).records();
            records.copyTo(RecordWriter.open(out, records.fdt(), DataOptions.STANDARD), Rejects.none());
        }
        return out.toString(UTF_8);
    }

    private ServerContext context(String job, String parameters) {
        ServerTask created = new ServerTask(system.openJob(job), (ended, failure, answer) -> {
            commands.deregister(ended);
            if (failure != null && !(failure instanceof CancellationException)) {
                abend = failure;
            }
        });
        return new ServerContext(
                parameters.isEmpty() ? List.of() : Operands.parse(parameters),
                directory,
                created.log(),
                router,
                pool,
                Security.NONE,
                commands,
                new Services(),
                endpoints,
                new Timers(clock::get),
                calendar,
                created);
    }

    TestNucleus start() {
        ServerContext context = context("ADANUC", "");
        task = context.task();
        Callable<Server> starter = () -> new NucleusModule().start(context);
        (threaded ? task.launch(starter) : task.openHere(starter)).join();
        commands.register(task);
        return this;
    }

    /** On a thread of its own, as clients over TCP need it. */
    TestNucleus launch() {
        threaded = true;
        return start();
    }

    /** Enters a remote database in this system's ID table, under the job name REMOTE. */
    void reach(String parameters) {
        ServerContext context = context("REMOTE", parameters);
        context.task().launch(() -> new RemoteModule().start(context)).join();
        commands.register(context.task());
        remotes.add(context.task());
    }

    int port() {
        try {
            return Integer.parseInt(Files.readString(directory.run().resolve("endpoints.properties"))
                    .replaceFirst("(?s).*adatcp.1=127.0.0.1:(\\d+)\n", "$1"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int cycle() {
        return task.cycle();
    }

    void settle() {
        for (int work = threaded ? 0 : 1; work > 0; ) {
            work = task.cycle();
        }
    }

    void pass(Duration time) {
        clock.addAndGet(time.toNanos());
        settle();
    }

    /** Returns the console lines that the command caused. */
    String modify(String text) {
        return command("F ADANUC," + text);
    }

    String modifyInOneTurn(String text) {
        Response response = commands.issue("TEST", "F ADANUC," + text);
        cycle();
        return String.join("\n", response.takeLines());
    }

    String command(String text) {
        console.clear();
        Response response = commands.issue("TEST", text);
        settle();
        if (threaded) {
            CompletableFuture<Void> done = new CompletableFuture<>();
            response.whenComplete(() -> done.complete(null));
            done.join();
        }
        return String.join("\n", console);
    }

    /** A user whose calls are made to wait by a host of the test's own. */
    LinkRoutine user(String name, LinkRoutine.Host host) {
        return new LinkRoutine(router, pool, new Caller("JOB", name), host);
    }

    LinkRoutine user(String name) {
        if (threaded) {
            return user(name, new BlockingHost());
        }
        return user(name, new BlockingHost() {
            @Override
            public void await(Call call) {
                settle();
                if (call.isSetAside()) {
                    meanwhile.run();
                    settle();
                }
                assertThat(call.isDone()).isTrue();
            }
        });
    }

    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }

    static ControlBlock block(String command) {
        return new ControlBlock().command(command).database(1).file(FILE);
    }

    @Override
    public void close() {
        if (task != null) {
            modify("HALT");
        }
        remotes.forEach(ServerTask::halt);
        eventually(() -> assertThat(remotes).allMatch(ServerTask::hasEnded));
        region.close();
        if (abend != null) {
            throw new AssertionError("a server abended", abend);
        }
    }
}
