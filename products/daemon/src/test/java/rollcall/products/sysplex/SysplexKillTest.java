package rollcall.products.sysplex;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasException;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.View;
import rollcall.smarts.loader.ProgramJar;
import rollcall.testing.cli.Cli;
import rollcall.testing.cli.RollcallProcess;
import rollcall.testing.outside.Outside;
import rollcall.testing.products.SysplexTestBase;
import rollcall.testing.system.TestSystem;

/** Three processes, of which one is killed and one is cut off while money moves between their databases. */
@Tag("slow")
class SysplexKillTest extends SysplexTestBase {
    private static final List<Integer> MEMBERS = List.of(1, 2, 3);
    private static final int USERS = 2;

    private final Map<Integer, Process> processes = new HashMap<>();

    /** Debits one database and credits another. Each half is a transaction, and its key in the journal makes it safe to repeat. */
    public static final class Teller implements ConversationalProgram {
        private static final int NOT_UNIQUE = 98;

        @Override
        public void run(Session session) {
            String name = session.terminal().read();
            Random random = new Random(name.hashCode());
            for (int step = 0; ; step++) {
                int from = random.nextInt(3);
                long amount = random.nextLong(1, 50);
                book(session, 1 + from, 1 + random.nextInt(ACCOUNTS), name + "." + step, -amount);
                book(
                        session,
                        1 + (from + 1 + random.nextInt(2)) % 3,
                        1 + random.nextInt(ACCOUNTS),
                        name + "." + step,
                        amount);
                session.rollout(Duration.ofMillis(5));
            }
        }

        private static void book(Session session, int id, long isn, String key, long amount) {
            Database database = session.database(id);
            Field.Single<Long> balance = Field.number("BA");
            for (; ; session.rollout(Duration.ofMillis(50))) {
                try {
                    Row account = database.hold(View.of(1, balance), isn).orElseThrow();
                    database.store(View.of(2, Field.text("KY", 40), Field.number("AM"))
                            .newRow()
                            .with(Field.text("KY", 40), key)
                            .with(Field.number("AM"), amount));
                    session.rollout(Duration.ofMillis(2));
                    database.update(account.with(balance, account.get(balance) + amount));
                    database.commit();
                    return;
                } catch (AdabasException e) {
                    if (e.response() == NOT_UNIQUE) {
                        session.adabas().call(new ControlBlock().command("BT").database(id));
                        return;
                    } else if (!List.of(9, 148, 149).contains(e.response())) {
                        throw e;
                    }
                }
            }
        }
    }

    @AfterEach
    void killAll() throws InterruptedException {
        for (Process process : processes.values()) {
            process.destroyForcibly().waitFor();
        }
    }

    private void start(int member) throws IOException {
        processes.put(member, RollcallProcess.startSystem(root(member)));
    }

    private void startTellers(int member, String round) {
        IntStream.range(0, USERS).forEach(user -> cmd(member, "F SMARTS,USER,TELLER " + round + member + user));
    }

    private void cancelTellers(int member) {
        Pattern.compile("(\\S+) +CONSOLE +TELLER")
                .matcher(cmd(member, "F SMARTS,DISPLAY"))
                .results()
                .forEach(teller -> assertThat(cmd(member, "F SMARTS,CANCEL," + teller.group(1)))
                        .containsPattern("OPC009[12]"));
    }

    private void awaitMembers(List<Integer> members) {
        TestSystem.eventually(() -> members.forEach(
                member -> assertThat(cmd(member, "D XCF").lines().filter(line -> line.contains("=ADANUC")))
                        .hasSize(members.size())));
    }

    private List<String> rows(int member, int file) {
        return Cli.run("unload", root(member), "--db", member, "--file", file)
                .out()
                .lines()
                .toList();
    }

    private static String valueOf(String row, String field) {
        return row.replaceAll(".*\"" + field + "\":\"?([^,\"}]+).*", "$1");
    }

    private void awaitProgress() {
        for (int member : MEMBERS) {
            int before = rows(member, 2).size();
            TestSystem.eventually(() -> assertThat(rows(member, 2)).hasSizeGreaterThan(before + 20));
        }
    }

    private void signal(int member, String signal) throws Exception {
        assertThat(Outside.run(
                                Map.of(),
                                "sh",
                                "-c",
                                "kill -" + signal + " " + processes.get(member).pid())
                        .code())
                .isZero();
    }

    @Test
    void moneyIsConservedAndTheCountersAgree() throws Exception {
        createSysplex(MEMBERS.size());
        for (int member : MEMBERS) {
            add(member, "DDCARD", "XCFTIMEOUT=3");
            ProgramJar.write(root(member).resolve("loadlib/bank.jar"), List.of(Teller.class));
            start(member);
        }
        awaitMembers(MEMBERS);
        MEMBERS.forEach(member -> startTellers(member, "A"));
        awaitProgress();

        processes.get(1).destroyForcibly().waitFor();
        awaitMembers(List.of(2, 3));
        start(1);
        awaitMembers(MEMBERS);
        startTellers(1, "B");
        awaitProgress();

        signal(3, "STOP");
        awaitMembers(List.of(1, 2));
        signal(3, "CONT");
        awaitMembers(MEMBERS);
        awaitProgress();

        for (int member : MEMBERS) {
            assertThat(Files.readAllLines(root(member).resolve("spool/SYSLOG")))
                    .filteredOn(line -> line.contains("Abend") || line.contains("Exception"))
                    .isEmpty();
            assertThat(cmd(member, "F SMARTS,DISPLAY").lines().filter(line -> line.contains("TELLER")))
                    .hasSize(USERS);
            cancelTellers(member);
        }
        TestSystem.eventually(() ->
                MEMBERS.forEach(member -> assertThat(cmd(member, "F SMARTS,DISPLAY") + cmd(member, "F ADANUC,DNH"))
                        .doesNotContain("TELLER")
                        .contains("HQEs = 0")));
        checkMoney();
        checkCounters();
    }

    private void checkMoney() {
        Map<String, Long> halves = MEMBERS.stream()
                .flatMap(member -> rows(member, 2).stream())
                .collect(toMap(row -> valueOf(row, "KY"), row -> Long.valueOf(valueOf(row, "AM")), Long::sum));
        // Only a teller that was killed or cancelled between its halves leaves money on the way.
        List<Long> onTheWay = halves.values().stream().filter(sum -> sum != 0).toList();
        assertThat(onTheWay).hasSizeLessThanOrEqualTo(4 * USERS).allMatch(sum -> sum < 0);
        assertThat(MEMBERS.stream()
                                .flatMap(member -> rows(member, 1).stream())
                                .mapToLong(row -> Long.parseLong(valueOf(row, "BA")))
                                .sum()
                        - onTheWay.stream().mapToLong(sum -> sum).sum())
                .isEqualTo(OPENING * MEMBERS.size() * ACCOUNTS);
    }

    /** What a lost member was sent is lost with it, so the sums hold from a reset on. */
    private void checkCounters() {
        MEMBERS.forEach(member -> assertThat(counters(member))
                .satisfies(own -> assertThat(own.get("Cq-Post")).isPositive().isEqualTo(own.get("Msg-in"))));
        MEMBERS.forEach(member -> cmd(member, "F DAEMON,CAS DXCF RESET"));
        MEMBERS.forEach(member -> startTellers(member, "C"));
        awaitProgress();
        MEMBERS.forEach(this::cancelTellers);
        TestSystem.eventually(() -> {
            Map<String, Long> sums = MEMBERS.stream()
                    .flatMap(member -> counters(member).entrySet().stream())
                    .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum));
            assertThat(sums.get("Msg-out"))
                    .isGreaterThan(100)
                    .isEqualTo(sums.get("Msg-in"))
                    .isEqualTo(sums.get("Cq-Post"));
            assertThat(sums.get("RspPost")).isGreaterThan(100).isEqualTo(sums.get("Msg-rsp"));
        });
    }
}
