package rollcall.smarts.bench;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import rollcall.api.Adabas;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.svc.adatcp.BlockingClient;
import rollcall.svc.router.Caller;
import rollcall.svc.server.SystemDirectory;

/** Direct calls beside SQL: within the process, and over loopback. */
final class CallBenchmarks {
    private static final int UPDATERS = 64;
    private static final int CONNECTIONS = 16;

    private CallBenchmarks() {}

    private static int accountsOf(Contest contest) {
        return Math.max(UPDATERS, contest.records / 10);
    }

    private static AddressSpace withEmployees(Contest contest, Stage stage) throws IOException {
        contest.tell(String.format(Locale.ROOT, "Loading %,d employees", contest.records));
        SystemDirectory directory = stage.create("");
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE)) {
            DemoSystem.loadEmployees(port, Employees.FILE, contest.records);
        }
        Accounts.load(directory, accountsOf(contest));
        return stage.start(directory);
    }

    static void reads(Contest contest) throws Exception {
        try (Stage stage = new Stage()) {
            Adabas link = stage.link(withEmployees(contest, stage), "BENCH");
            Employees employees = new Employees(link, contest.records);
            Connection sqlite = employees.copyTo(Peers.sqlite(stage), link);
            Connection h2 = employees.copyTo(Peers.h2(stage), link);
            contest.hold(
                    "L1 of a whole record",
                    1,
                    Contender.of("Rollcall", List.of(employees.reading(link))),
                    Contender.of("SQLite", List.of(employees.reading(sqlite))),
                    Contender.of("H2", List.of(employees.reading(h2))));
            contest.hold(
                    "S1, and its hits by multifetch",
                    1.5,
                    Contender.of("Rollcall", List.of(employees.searching(link))),
                    Contender.of("SQLite", List.of(employees.searching(sqlite))),
                    Contender.of("H2", List.of(employees.searching(h2))));
        }
    }

    /** Makes the step of one user. */
    @FunctionalInterface
    interface Seat {
        Contender.Step of(int user) throws Exception;
    }

    static Contender crowd(String name, int users, Seat seat) throws Exception {
        List<Contender.Step> steps = new ArrayList<>();
        while (steps.size() < users) {
            steps.add(seat.of(steps.size()));
        }
        return Contender.of(name, steps);
    }

    static void updates(Contest contest) throws Exception {
        try (Stage stage = new Stage()) {
            SystemDirectory directory = stage.create("");
            Accounts.load(directory, accountsOf(contest));
            AddressSpace system = stage.start(directory);
            Accounts own = new Accounts(accountsOf(contest), UPDATERS);
            Accounts theirs = new Accounts(accountsOf(contest), UPDATERS);
            Connection sqlite = Peers.sqlite(stage);
            theirs.create(sqlite);
            contest.hold(
                    "Update and durable ET, 64 users",
                    5,
                    crowd("Rollcall", UPDATERS, user -> own.updating(user, stage.link(system, "BENCH"))),
                    crowd("SQLite", UPDATERS, user -> theirs.updating(user, sqlite)));
            own.verify(stage.link(system, "BENCH"));
            theirs.verify(sqlite);
        }
    }

    static void network(Contest contest) throws Exception {
        try (Stage stage = new Stage()) {
            Peers.Peer postgres = Peers.postgres(stage).orElse(null);
            if (postgres == null) {
                contest.skip("ADATCP, since PostgreSQL's initdb is not on the PATH");
                return;
            }
            AddressSpace system = withEmployees(contest, stage);
            URI endpoint =
                    URI.create("tcp://" + system.endpoints().find("adatcp.1").orElseThrow());
            Callable<Adabas> connect = () -> stage.keep(new BlockingClient(
                    new InetSocketAddress(endpoint.getHost(), endpoint.getPort()),
                    NewSystem.DATABASE,
                    new Caller("BENCH", "BENCH")));
            Adabas link = stage.link(system, "BENCH");
            Employees employees = new Employees(link, contest.records);
            Connection first = employees.copyTo(postgres.connect(), link);
            Accounts own = new Accounts(accountsOf(contest), CONNECTIONS);
            Accounts theirs = new Accounts(accountsOf(contest), CONNECTIONS);
            theirs.create(first);
            Peers.execute(first, "VACUUM ANALYZE", "CHECKPOINT");
            contest.hold(
                    "Reads over 16 connections",
                    1.2,
                    crowd("Rollcall", CONNECTIONS, user -> employees.reading(connect.call())),
                    crowd("PostgreSQL", CONNECTIONS, user -> employees.reading(postgres.connect())));
            contest.hold(
                    "Durable updates over 16 connections",
                    1.2,
                    crowd("Rollcall", CONNECTIONS, user -> own.updating(user, connect.call())),
                    crowd("PostgreSQL", CONNECTIONS, user -> theirs.updating(user, postgres.connect())));
            own.verify(link);
            theirs.verify(first);
        }
    }
}
