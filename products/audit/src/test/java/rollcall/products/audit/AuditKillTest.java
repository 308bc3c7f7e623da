package rollcall.products.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.View;
import rollcall.smarts.loader.ProgramJar;
import rollcall.testing.cli.Cli;
import rollcall.testing.cli.RollcallProcess;

/** Kills the Audit Server, and the whole process, under load. */
@Tag("slow")
class AuditKillTest extends AuditTestBase {
    private static final int USERS = 4;
    private static final int ROUNDS = Integer.getInteger("rollcall.crashes", 2);

    /** Counts a record's pay up, and backs out every third step. Each is acknowledged on the terminal. */
    public static final class Counter implements ConversationalProgram {
        @Override
        public void run(Session session) {
            Database database = session.database(DATABASE);
            View view = View.of(100, Field.number("AP"));
            long isn = Long.parseLong(session.terminal().read());
            for (int step = 1; ; step++) {
                Row row = database.hold(view, isn).orElseThrow();
                database.update(row.with(Field.number("AP"), row.get(Field.number("AP")) + 1));
                if (step % 3 == 0) {
                    database.backout();
                } else {
                    database.commit();
                }
                session.rollout(Duration.ofMillis(1));
            }
        }
    }

    private void awaitProgress() {
        Supplier<Long> head = () -> Long.valueOf(
                Cli.run("cmd", root, "F AUDIT,DAUDSTAT").out().replaceAll("(?s).*log is ([0-9]+):.*", "$1"));
        long before = head.get();
        eventually(() -> assertThat(head.get()).isGreaterThan(before + 200));
    }

    @Test
    void noEventIsMissingOrDoubled() throws Exception {
        configure(
                "LAP=256K",
                EVERYTHING,
                "FORMAT NAME=PAY,FB='AP,8,U.';DESTINATION NAME=FEED,TYPE=FILE;"
                        + PAYROLL.replace("=1702", "=1702,LOGSIZE=256K")
                                .replace("DESTINATIONS=ALOG", "DESTINATIONS=(ALOG,FEED)")
                        + ",FORMAT=PAY");
        ProgramJar.write(system.directory.loadlib().resolve("load.jar"), List.of(AuditKillTest.class));
        system.start();
        Database database = database("ANN");
        IntStream.range(0, USERS).forEach(user -> hire(database, 100, "E" + user, "R"));
        database.commit();
        end();
        for (int round = 0; round < ROUNDS; round++) {
            Process process = RollcallProcess.startSystem(root);
            try {
                IntStream.rangeClosed(1, USERS).forEach(isn -> Cli.run("cmd", root, "F SMARTS,USER,COUNTER " + isn));
                for (int kill = 0; kill < 2; kill++) {
                    awaitProgress();
                    assertThat(Cli.run("cmd", root, "C AUDIT").code()
                                    + Cli.run("cmd", root, "S AUDIT").code())
                            .isZero();
                }
                awaitProgress();
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
        system.start();
        awaitDelivery();
        Map<Long, List<Long>> steps = LongStream.rangeClosed(1, USERS).boxed().collect(toMap(isn -> isn, isn -> {
            Cli row = Cli.run("unload", root, "--db", DATABASE, "--file", 100);
            return LongStream.rangeClosed(
                            101,
                            Long.parseLong(row.out()
                                    .lines()
                                    .toList()
                                    .get(isn.intValue() - 1)
                                    .replaceAll(".*\"AP\":([0-9]+).*", "$1")))
                    .boxed()
                    .toList();
        }));
        assertThat(steps.values()).allSatisfy(some -> assertThat(some).hasSizeGreaterThan(10));

        assertThat(valuesByIsn(
                        search("--type", "update", "--format", "json")
                                .lines()
                                .filter(line -> !line.contains("backedOut")),
                        "after"))
                .isEqualTo(steps);
        assertThat(Cli.run("audit", "verify", root).out()).startsWith("Events 1 to ");
        assertThat(search("--type", "gap")).isEmpty();
        Path extract = root.resolve("extract");
        Cli adarpe = Cli.run(
                "adarpe",
                root,
                "EXTRACT",
                "NAME=A,OUTPUTFILE=OUT,FORMAT=JSON,IMAGE=AI,MODIFICATIONTYPE=UPDATE,TRANSACTIONLEVEL=RECORD",
                "--in",
                root.resolve("audit/AUDIT/tlog"),
                "--dd",
                "OUT=" + extract,
                "--dd",
                "MERGIN1=" + root.resolve("m1"),
                "--dd",
                "MERGIN2=" + root.resolve("m2"));
        assertThat(adarpe.err()).isEmpty();
        assertThat(valuesByIsn(Files.readAllLines(extract).stream(), "data")).isEqualTo(steps);
    }

    private static Map<Long, List<Long>> valuesByIsn(Stream<String> lines, String member) {
        return lines.collect(groupingBy(
                line -> Long.valueOf(line.replaceAll(".*\"isn\":([0-9]+).*", "$1")),
                mapping(
                        line -> Long.valueOf(line.replaceAll(".*\"" + member + "\":\\{\"AP PAY\":\"([0-9]+).*", "$1")),
                        toList())));
    }
}
