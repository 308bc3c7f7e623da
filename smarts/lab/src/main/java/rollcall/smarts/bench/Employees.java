package rollcall.smarts.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.AdabasException;
import rollcall.api.ControlBlock;

/**
 * The EMPLOYEES file, in Rollcall and as a table. The values of an MU field or periodic group share a column, which is the cheapest for
 * SQL. Either way, a reader makes a string or number of every column, and their hash must be the record's.
 */
final class Employees {
    static final int FILE = 11;
    private static final int BATCH = 128;

    /** @param width 0 for a number of four bytes */
    private record Column(String name, String element, int width) {}

    private static final List<Column> COLUMNS = Stream.of(
                    "AA 8",
                    "AC 20",
                    "AE 20",
                    "AD 20",
                    "AF 1",
                    "AG 1",
                    "AH,4,F 0",
                    "AI1-2 40",
                    "AJ 20",
                    "AK 10",
                    "AL 3",
                    "AN 6",
                    "AM 15",
                    "AO 6",
                    "AP 25",
                    "AR1-4 12",
                    "AS1-4,6,U 24",
                    "AT1-4(1-2),4,U 32",
                    "AU,4,F 0",
                    "AV,4,F 0",
                    "AW1-2 32",
                    "AZ1-2 6")
            .map(text -> text.split(" ", 2))
            .map(parts -> new Column("c" + parts[0].substring(0, 2), parts[0], Integer.parseInt(parts[1])))
            .toList();
    private static final int RECORD_BYTES = COLUMNS.stream()
            .mapToInt(column -> Math.max(column.width, column.width == 0 ? Integer.BYTES : 0))
            .sum();
    private static final int BIRTH = 6;

    private final int[] hashes;
    private final int[] births;
    private final Map<Integer, Integer> hashesByBirth = new HashMap<>();

    Employees(Adabas adabas, int count) {
        hashes = new int[count + 1];
        births = new int[count + 1];
        Reader reader = new Reader(adabas);
        for (int isn = 1; isn <= count; isn++) {
            Object[] row = reader.read(isn);
            hashes[isn] = hashOf(row);
            births[isn] = (Integer) row[BIRTH];
            hashesByBirth.merge(births[isn], hashes[isn], Integer::sum);
        }
    }

    /** Of each column's length and ends, which costs the same whether or not a string has been hashed before. */
    private static int hashOf(Object[] row) {
        int hash = 0;
        for (Object cell : row) {
            hash = 31 * hash
                    + (cell instanceof String text
                            ? text.isEmpty()
                                    ? 0
                                    : text.length() << 16 | text.charAt(0) << 8 | text.charAt(text.length() - 1)
                            : (Integer) cell);
        }
        return hash;
    }

    private int anyIsn() {
        return ThreadLocalRandom.current().nextInt(1, hashes.length);
    }

    private static final class Reader {
        final Adabas adabas;
        final ControlBlock block = new ControlBlock().file(FILE);
        final AdabasBuffer format =
                AdabasBuffer.format(COLUMNS.stream().map(Column::element).collect(joining(",", "", ".")));
        final AdabasBuffer record = AdabasBuffer.record(RECORD_BYTES);

        Reader(Adabas adabas) {
            this.adabas = adabas;
            block.command("L1");
        }

        Object[] read(int isn) {
            if (adabas.call(block.isn(isn), format, record) != 0) {
                throw new AdabasException(block);
            }
            return rowAt(record.data(), 0);
        }
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private static Object[] rowAt(ByteBuffer buffer, int start) {
        Object[] row = new Object[COLUMNS.size()];
        byte[] bytes = buffer.array();
        for (int i = 0, at = start; i < row.length; i++) {
            int width = COLUMNS.get(i).width;
            int length = width;
            while (length > 0 && bytes[at + length - 1] == ' ') {
                length--;
            }
            row[i] = width == 0 ? (Object) buffer.getInt(at) : new String(bytes, at, length, ISO_8859_1);
            at += width == 0 ? Integer.BYTES : width;
        }
        return row;
    }

    private static Object[] rowOf(ResultSet result) throws SQLException {
        Object[] row = new Object[COLUMNS.size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = COLUMNS.get(i).width == 0 ? (Object) result.getInt(i + 1) : result.getString(i + 1);
        }
        return row;
    }

    Connection copyTo(Connection peer, Adabas adabas) throws SQLException {
        Peers.execute(
                peer,
                COLUMNS.stream()
                        .map(column ->
                                column.name + (column.width == 0 ? " INTEGER" : " VARCHAR(" + column.width + ")"))
                        .collect(joining(", ", "CREATE TABLE employees (isn INTEGER PRIMARY KEY, ", ")")));
        peer.setAutoCommit(false);
        Reader reader = new Reader(adabas);
        try (PreparedStatement insert =
                peer.prepareStatement("INSERT INTO employees VALUES (?" + ",?".repeat(COLUMNS.size()) + ")")) {
            for (int isn = 1; isn < hashes.length; isn++) {
                Object[] row = reader.read(isn);
                insert.setInt(1, isn);
                for (int i = 0; i < row.length; i++) {
                    insert.setObject(i + 2, row[i]);
                }
                insert.addBatch();
                if (isn % 10_000 == 0 || isn == hashes.length - 1) {
                    insert.executeBatch();
                    peer.commit();
                }
            }
        }
        peer.setAutoCommit(true);
        Peers.execute(peer, "CREATE INDEX births ON employees (cAH)", "ANALYZE");
        // Into its cache.
        try (Statement all = peer.createStatement();
                ResultSet count = all.executeQuery("SELECT COUNT(cAZ) FROM employees")) {
            Contender.check(count.next() && count.getInt(1) == hashes.length - 1, "the count of a peer's rows");
        }
        return peer;
    }

    Contender.Step reading(Adabas adabas) {
        Reader reader = new Reader(adabas);
        return () -> {
            int isn = anyIsn();
            Contender.check(hashOf(reader.read(isn)) == hashes[isn], "a record");
        };
    }

    /** All who were born on one day, which is about one in 16,000. */
    Contender.Step searching(Adabas adabas) {
        AdabasBuffer format = new Reader(adabas).format;
        AdabasBuffer search = AdabasBuffer.search("AH,4,F.");
        AdabasBuffer value = AdabasBuffer.value(new byte[Integer.BYTES]);
        AdabasBuffer records = AdabasBuffer.record(BATCH * RECORD_BYTES);
        AdabasBuffer elements = AdabasBuffer.multifetch(BATCH);
        ControlBlock find = new ControlBlock().command("S1").file(FILE).commandId("HITS");
        ControlBlock fetch = new ControlBlock()
                .command("L1")
                .file(FILE)
                .commandId("HITS")
                .option(1, 'M')
                .option(2, 'N');
        return () -> {
            int birth = births[anyIsn()];
            value.data().putInt(0, birth);
            Contender.check(adabas.call(find, search, value) == 0, "a search");
            int sum = 0;
            for (long left = find.isnQuantity(); left > 0; ) {
                Contender.check(adabas.call(fetch, format, records, elements) == 0, "a multifetch");
                for (int at = 0; at < records.received(); at += RECORD_BYTES, left--) {
                    sum += hashOf(rowAt(records.data(), at));
                }
            }
            Contender.check(Integer.valueOf(sum).equals(hashesByBirth.get(birth)), "the hits");
        };
    }

    private static PreparedStatement selecting(Connection peer, String key) throws SQLException {
        return peer.prepareStatement(COLUMNS.stream()
                .map(Column::name)
                .collect(joining(",", "SELECT ", " FROM employees WHERE " + key + " = ?")));
    }

    private static int sumOf(PreparedStatement select, int key) throws SQLException {
        select.setInt(1, key);
        int sum = 0;
        try (ResultSet rows = select.executeQuery()) {
            while (rows.next()) {
                sum += hashOf(rowOf(rows));
            }
        }
        return sum;
    }

    Contender.Step reading(Connection peer) throws SQLException {
        PreparedStatement select = selecting(peer, "isn");
        return () -> {
            int isn = anyIsn();
            Contender.check(sumOf(select, isn) == hashes[isn], "a row");
        };
    }

    Contender.Step searching(Connection peer) throws SQLException {
        PreparedStatement select = selecting(peer, "cAH");
        return () -> {
            int birth = births[anyIsn()];
            Contender.check(Integer.valueOf(sumOf(select, birth)).equals(hashesByBirth.get(birth)), "the rows");
        };
    }
}
