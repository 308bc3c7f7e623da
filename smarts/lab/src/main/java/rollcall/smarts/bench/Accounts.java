package rollcall.smarts.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;

/** Records whose balance is set and committed. Each user has their own, and what each has last committed must be there in the end. */
final class Accounts {
    static final int FILE = 1;
    private static final Fdt LAYOUT = FdtParser.parse("AUDITID=ACCOUNTS\n1,BA,8,F\n1,NA,40,A");
    private static final String HOLDER = "The holder of an account, with a town";

    private final long[] balances;
    private final int users;

    Accounts(int count, int users) {
        balances = new long[count + 1];
        this.users = users;
    }

    static void load(SystemDirectory directory, int count) throws IOException {
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE);
                FileLoad load = FileLoad.begin(port, FILE, LAYOUT, true)) {
            for (int isn = 1; isn <= count; isn++) {
                FileRecord record = new FileRecord(LAYOUT);
                record.set(LAYOUT.named("NA").orElseThrow(), 0, 0, HOLDER.getBytes(UTF_8));
                load.add(new InputRecord(Location.of("accounts"), OptionalLong.empty(), record));
            }
            load.finish();
        }
    }

    void create(Connection peer) throws SQLException {
        Peers.execute(
                peer,
                "CREATE TABLE accounts (isn INTEGER PRIMARY KEY, balance BIGINT, holder VARCHAR(40))",
                "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d) INSERT INTO accounts SELECT i, 0, '%s' FROM n"
                        .formatted(balances.length - 1, HOLDER));
    }

    private int anyOf(int user) {
        return 1 + user + users * ThreadLocalRandom.current().nextInt((balances.length - 1) / users);
    }

    Contender.Step updating(int user, Adabas adabas) {
        AdabasBuffer format = AdabasBuffer.format("BA.");
        AdabasBuffer record = AdabasBuffer.record(new byte[Long.BYTES]);
        ControlBlock update = new ControlBlock().command("A1").file(FILE).option(1, 'H');
        ControlBlock commit = new ControlBlock().command("ET");
        return () -> {
            int isn = anyOf(user);
            record.data().putLong(0, ++balances[isn]);
            Contender.check(adabas.call(update.isn(isn), format, record) == 0 && adabas.call(commit) == 0, "an update");
        };
    }

    /** Users who share a connection take turns, which for SQLite is faster than waiting for its lock. */
    Contender.Step updating(int user, Connection peer) throws SQLException {
        PreparedStatement update = peer.prepareStatement("UPDATE accounts SET balance = ? WHERE isn = ?");
        return () -> {
            int isn = anyOf(user);
            synchronized (peer) {
                update.setLong(1, ++balances[isn]);
                update.setInt(2, isn);
                Contender.check(update.executeUpdate() == 1, "an update");
            }
        };
    }

    long total() {
        return LongStream.of(balances).sum();
    }

    void verify(Adabas adabas) {
        Database database = new Database(adabas, NewSystem.DATABASE);
        Field.Single<Long> balance = Field.number("BA");
        View view = View.of(FILE, balance);
        Contender.check(
                IntStream.range(1, balances.length)
                        .allMatch(isn -> database.read(view, isn).orElseThrow().get(balance) == balances[isn]),
                "a balance");
    }

    void verify(Connection peer) throws SQLException {
        try (Statement all = peer.createStatement();
                ResultSet sum = all.executeQuery("SELECT SUM(balance) FROM accounts")) {
            Contender.check(sum.next() && sum.getLong(1) == total(), "a peer's balances");
        }
    }
}
