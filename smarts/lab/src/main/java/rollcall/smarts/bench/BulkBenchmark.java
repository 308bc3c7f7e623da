package rollcall.smarts.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** One CSV file, from nothing to a durable table with its indexes. SQLite builds those last, which is its fastest way. */
final class BulkBenchmark {
    private BulkBenchmark() {}

    static void run(Contest contest) throws Exception {
        int rows = contest.records;
        try (Stage stage = new Stage()) {
            Path csv = LoadBenchmark.write(stage.folder().resolve("rows.csv"), rows);
            contest.hold(
                    "Bulk load with indexes, in rows",
                    1,
                    new Contender(
                            "Rollcall",
                            (about, latencies) -> new Contender.Timing(rows, LoadBenchmark.load(csv, rows, () -> {}))),
                    new Contender("SQLite", (about, latencies) -> new Contender.Timing(rows, loadSqlite(csv, rows))));
        }
    }

    private static long loadSqlite(Path csv, int rows) throws IOException, SQLException {
        try (Stage stage = new Stage();
                BufferedReader lines = Files.newBufferedReader(csv)) {
            long start = System.nanoTime();
            Connection sqlite = Peers.sqlite(stage);
            Peers.execute(sqlite, "CREATE TABLE t (aa TEXT, ab TEXT, ac INTEGER, ad REAL, ae1 TEXT, ae2 TEXT)");
            sqlite.setAutoCommit(false);
            lines.readLine();
            try (PreparedStatement insert = sqlite.prepareStatement("INSERT INTO t VALUES (?,?,?,?,?,?)")) {
                int count = 0;
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    String[] cells = line.split(",", -1);
                    for (int i = 0; i < cells.length; i++) {
                        insert.setObject(
                                i + 1,
                                i == 2
                                        ? (Object) Integer.valueOf(cells[i])
                                        : i == 3 ? (Object) Double.valueOf(cells[i]) : cells[i]);
                    }
                    insert.addBatch();
                    if (++count % 10_000 == 0 || count == rows) {
                        insert.executeBatch();
                    }
                }
            }
            Peers.execute(
                    sqlite,
                    "CREATE UNIQUE INDEX aa ON t (aa)",
                    "CREATE INDEX ab ON t (ab)",
                    "CREATE INDEX ac ON t (ac)",
                    "CREATE INDEX ae1 ON t (ae1)",
                    "CREATE INDEX ae2 ON t (ae2)");
            sqlite.commit();
            long nanos = System.nanoTime() - start;
            try (Statement all = sqlite.createStatement();
                    ResultSet count = all.executeQuery("SELECT COUNT(*) FROM t")) {
                Contender.check(count.next() && count.getInt(1) == rows, "the count of SQLite's rows");
            }
            return nanos;
        }
    }
}
