package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.smarts.demo.DemoSystem;
import rollcall.storage.files.LogReader;
import rollcall.storage.files.LogStreamWriter;
import rollcall.svc.router.Command;
import rollcall.testing.products.ReviewTestBase;

/** Each supplied report, beside figures that are worked out here without the engine. */
class SuppliedReportsTest extends ReviewTestBase {
    /** The name, what is selected, and the columns. A figure is its aggregate's letter, a colon and its field. */
    private static final String REPORTS = """
            APPLICATION FILE FIELD USAGE|all|NATAPPL FILE FBFIELDS S:IOS S:COMMANDS S:CMDRESP S:ADADURA
            COMMANDS BY HOUR|all|HOUR CMD S:IOS S:COMMANDS S:CMDRESP A:IOS A:CMDRESP
            COST ACCOUNTING EXAMPLE|all|CQJOB TPUSERID S:IOS S:COMMANDS S:CMDRESP S:ADADURA 0.02:IOS 0.25:CMDRESP 0.10:ADADURA
            DESCRIPTOR USAGE REPORT|all|FILE CMD SBFIELDS S:IOS S:COMMANDS S:ADADURA S:ISNQ
            EXCEPTIONAL RESPONSE CODES|exceptional|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP RSPSUB IOS ADADURA CID
            FILE USAGE|all|FILE S:ASSOIO S:DATAIO S:COMMANDS S:DESUPD S:CMDRESP S:DURATION
            HOURLY DATABASE OVERVIEW|all|HOUR FILE S:IOS S:COMMANDS S:CMDRESP S:ADADURA A:CMDRESP A:ADADURA
            IO COUNT BY HOUR|io|HOUR S:IOS S:COMMANDS S:ASSOIO S:DATAIO S:WORKIO
            IO SUMMARY BY RABN|io|IOCOMP FILE S:COMMANDS
            JOB OVERVIEW|all|CQJOB FILE CMD S:IOS S:COMMANDS S:CMDRESP S:ADADURA
            LAST 500 ADABAS CALLS|last|SEQUENCE TPUSERID NATAPPL NATPROG FILE CMD RSP TOTDURA IOS
            LONG RUNNING COMMANDS|long|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP IOS ADADURA CID
            NATURAL PROGRAM TRACE|program|SEQUENCE CMD FILE RSP CID ADADURA CMDRESP IOS
            NATURAL SUMMARY|all|NATAPPL NATPROG FILE CMD S:IOS S:COMMANDS S:CMDRESP S:ADADURA
            NATURAL TRANSACTION TRACE|all|TPTRANNM NATAPPL NATPROG FILE CMD RSP S:COMMANDS
            SUMMARY REPORT BY FILE|all|FILE FILENAME CMD S:IOS S:COMMANDS S:ADADURA S:CMDRESP A:IOS A:ADADURA A:CMDRESP
            THREAD ACTIVITY|all|THREAD S:IOS S:COMMANDS A:IOS A:TOTDURA
            WHO IS USING NATURAL|all|TPUSERID NATAPPL NATPROG FILE CMD S:IOS S:COMMANDS S:CMDRESP S:ADADURA
            WORST CALLS BY ADADURA|worst|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP S:ADADURA
            WORST CALLS BY CQDURA|worst|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP S:CQDURA
            WORST CALLS BY DESC UPD|worst|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP S:DESUPD
            WORST CALLS BY IOS|worst|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP S:IOS
            WORST CALLS BY ISN QUAN|worst|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP S:ISNQ
            WORST CALLS BY TOTDURA|worst|SEQUENCE CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP S:TOTDURA
            """;

    private static final List<String> CALLS = List.of(
            "L1 11 7 AA,AE.",
            "L1 11 99999 AA.",
            "S1 11 0 . AE.",
            "L1 77 1 AA.",
            "A1 1 1 BA,10,U.",
            "ET",
            "L1 1 2 BA.",
            "L1 11 1 ZZ.");

    /** The values of each field of one call. Durations are in microseconds. */
    private record Fact(Map<String, List<String>> values) {
        long number(String field) {
            return Long.parseLong(values.get(field).get(0));
        }
    }

    private static Fact factOf(LoggedCommand record) {
        Map<String, List<String>> values = new HashMap<>();
        Stream.of("CQJOB TPUSERID NATAPPL NATPROG CMD FILENAME".split(" "))
                .forEach(name -> values.put(name, List.of(record.text(Slot.valueOf(name)))));
        Stream.of("SEQUENCE FILE RSP RSPSUB THREAD TPTRANNM ASSOIO DATAIO WORKIO DESUPD ISNQ ADADURA CQDURA CMDRESP"
                        .split(" "))
                .forEach(name -> values.put(name, List.of(Long.toString(record.number(Slot.valueOf(name))))));
        Fact fact = new Fact(values);
        values.put("COMMANDS", List.of("1"));
        values.put("DURATION", values.get("ADADURA"));
        values.put("TOTDURA", List.of(Long.toString(fact.number("ADADURA") + fact.number("CQDURA"))));
        values.put(
                "IOS", List.of(Long.toString(fact.number("ASSOIO") + fact.number("DATAIO") + fact.number("WORKIO"))));
        values.put(
                "IOCOMP",
                Stream.of("ASSO", "DATA", "WORK")
                        .filter(part -> fact.number(part + "IO") > 0)
                        .toList());
        values.put("CID", List.of("%08X".formatted(record.number(Slot.CID))));
        values.put("HOUR", List.of("%tH:00".formatted(record.number(Slot.TIME) / 1000)));
        values.put("FILENAME", fact.number("FILE") == 0 ? List.of("NO-FCB-AVAILABLE") : values.get("FILENAME"));
        for (char type : "FS".toCharArray()) {
            List<String> names = Pattern.compile("[A-Z]{2}")
                    .matcher(new String(record.part(type).orElse(new byte[0]), UTF_8))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            values.put(type + "BFIELDS", names.isEmpty() ? List.of("") : names);
        }
        return fact;
    }

    private static BigDecimal amount(String field, long number) {
        return BigDecimal.valueOf(number, field.matches(".*DURA.*|CMDRESP") ? 6 : 0);
    }

    private static List<String> expected(List<Fact> facts, String selection, List<String> columns) {
        Map<List<String>, List<Fact>> groups = new HashMap<>();
        for (Fact fact : facts) {
            boolean selected = switch (selection) {
                case "exceptional" -> !List.of(0L, 3L, 9L, 17L, 48L).contains(fact.number("RSP"));
                case "io" -> fact.number("IOS") > 0;
                case "last" -> fact.number("SEQUENCE") > facts.size() - 500;
                case "long" -> fact.number("ADADURA") > 3_000_000 && fact.number("IOS") > 200;
                case "program" -> !fact.values.get("NATPROG").get(0).isEmpty();
                default -> true;
            };
            List<List<String>> keys = selected ? List.of(List.of()) : List.of();
            for (String field :
                    columns.stream().filter(column -> !column.contains(":")).toList()) {
                keys = keys.stream()
                        .flatMap(key -> fact.values.get(field).stream()
                                .map(value -> Stream.concat(
                                                key.stream(),
                                                Stream.of(
                                                        field.matches(".*DURA|CMDRESP")
                                                                ? amount(field, fact.number(field))
                                                                        .toPlainString()
                                                                : value))
                                        .toList()))
                        .toList();
            }
            keys.forEach(
                    key -> groups.computeIfAbsent(key, any -> new ArrayList<>()).add(fact));
        }
        return groups.entrySet().stream()
                .map(group -> Stream.concat(
                                group.getKey().stream(),
                                columns.stream()
                                        .filter(column -> column.contains(":"))
                                        .map(column -> figure(column, group.getValue())))
                        .collect(joining(",")))
                .toList();
    }

    private static String figure(String column, List<Fact> facts) {
        String[] parts = column.split(":", 2);
        BigDecimal sum = amount(
                parts[1],
                facts.stream().mapToLong(fact -> fact.number(parts[1])).sum());
        return (switch (parts[0]) {
                    case "S" -> parts[1].equals("DURATION") ? sum.setScale(4, RoundingMode.DOWN) : sum;
                    case "A" ->
                        sum.divide(BigDecimal.valueOf(facts.size()), Math.max(3, sum.scale()), RoundingMode.DOWN);
                    default -> sum.multiply(new BigDecimal(parts[0])).setScale(2, RoundingMode.HALF_UP);
                })
                .toPlainString();
    }

    private static List<String[]> reports() {
        return REPORTS.lines().map(line -> line.split("\\|", -1)).toList();
    }

    private static void check(String[] report, List<Fact> facts, String csv) {
        List<String> rows = csv.lines().skip(1).toList();
        List<String> all = expected(facts, report[1], List.of(report[2].split(" ")));
        if (report[1].equals("worst")) {
            Function<String, BigDecimal> figure = row -> new BigDecimal(row.substring(row.lastIndexOf(',') + 1));
            assertThat(rows)
                    .as(report[0])
                    .isSubsetOf(all)
                    .map(figure)
                    .isEqualTo(all.stream()
                            .map(figure)
                            .sorted(Comparator.reverseOrder())
                            .limit(100)
                            .toList());
        } else {
            assertThat(rows.stream().sorted().toList())
                    .as(report[0])
                    .isEqualTo(all.stream().sorted().toList());
        }
    }

    private void checkBatch(List<Fact> facts, Object... options) {
        String[] tables = csv(
                        "review",
                        reports().stream()
                                .map(report -> "USE '" + report[0] + "'")
                                .collect(joining(";")),
                        options)
                .split("\n\n", -1);
        IntStream.range(0, reports().size()).forEach(i -> check(reports().get(i), facts, tables[i]));
    }

    private static List<LoggedCommand> recordsIn(Path log) throws IOException {
        List<LoggedCommand> records = new ArrayList<>();
        LogReader.replayWhile(LogKind.COMMAND.header(), log, 0, body -> records.add(LoggedCommand.decode(body)));
        return records;
    }

    @Test
    void theyMatchAKnownWorkloadOnlineAndInBatch() throws Exception {
        try (UtilityPort port = UtilityPort.open(system.directory, 1)) {
            DemoSystem.loadEmployees(port, 11, 300);
        }
        start();
        for (String[] report : reports()) {
            assertThat(review("ST," + report[0])).containsPattern("RCL0705 .* is started|has been started already");
        }
        assertThat(review("LR").lines()).hasSize(reports().size() + 3);
        List<String> made = new ArrayList<>();
        Random random = new Random(1);
        for (int turn = 0; turn < 12; turn++) {
            List<String> calls =
                    random.ints(8, 0, CALLS.size()).mapToObj(CALLS::get).toList();
            List<String> answers =
                    system.run("*CALLS " + String.join(";", calls)).lines().toList();
            IntStream.range(0, calls.size())
                    .forEach(i -> made.add("SMARTS ANN SHOP CALLS "
                            + (calls.get(i) + " 0").replaceFirst("(\\S+ \\S+).*", "$1 ") + answers.get(i)));
            made.add("NIGHT BOB   L1 1 " + read("NIGHT", 1) + " 0");
        }
        system.command("F ADANUC,FEOFCL");
        List<LoggedCommand> records = recordsIn(LogKind.COMMAND.path(system.directory.database(1), 1));
        List<Fact> facts = records.stream().map(SuppliedReportsTest::factOf).toList();
        assertThat(facts)
                .map(fact -> Stream.of("CQJOB TPUSERID NATAPPL NATPROG CMD FILE RSP ISNQ".split(" "))
                        .map(name -> fact.values.get(name).get(0))
                        .collect(joining(" ")))
                .isEqualTo(made);
        assertThat(records)
                .filteredOn(record -> record.command() == Command.L1 && record.number(Slot.RSP) == 0)
                .allSatisfy(record -> assertThat(record.number(Slot.DATAIO)).isOne());

        for (String[] report : reports()) {
            check(report, facts, review("VW," + report[0] + ",FORMAT=CSV"));
        }
        checkBatch(facts);
        review("CL,COMMAND LOGGING");
        Path ownLog = root.resolve("review/REVIEW/RVLOG01");
        assertThat(recordsIn(ownLog))
                .hasSameSizeAs(made)
                .allSatisfy(record -> assertThat(record.part('R')).isPresent());
        checkBatch(facts, "--in", ownLog);
    }

    @Test
    void theyMatchALogOfADayWithSlowCommands() throws IOException {
        Random random = new Random(2);
        Path log = root.resolve("day.clog");
        try (OutputStream out = Files.newOutputStream(log)) {
            LogStreamWriter stream = new LogStreamWriter(LogKind.COMMAND.header(), out);
            for (int i = 1; i <= 700; i++) {
                LoggedCommand record = new LoggedCommand(LoggedCommand.Kind.COMMAND)
                        .time(Instant.ofEpochSecond(1_900_000_000L + 120L * i))
                        .put(Slot.SEQUENCE, i)
                        .put(Slot.COMMANDS, 1)
                        .put(Slot.CMD, "L" + random.nextInt(1, 4))
                        .put(Slot.NATPROG, "P" + random.nextInt(3))
                        .put(Slot.ADADURA, random.nextInt(4_000_000));
                Stream.of(Slot.FILE, Slot.RSP, Slot.THREAD, Slot.WORKIO)
                        .forEach(slot -> record.put(slot, random.nextInt(5)));
                Stream.of(Slot.ASSOIO, Slot.DATAIO, Slot.CQDURA, Slot.CMDRESP, Slot.ISNQ, Slot.DESUPD, Slot.CID)
                        .forEach(slot -> record.put(slot, random.nextInt(150)));
                stream.append(record.encode());
            }
        }
        List<Fact> facts =
                recordsIn(log).stream().map(SuppliedReportsTest::factOf).toList();
        assertThat(expected(facts, "long", List.of("SEQUENCE"))).hasSizeGreaterThan(10);
        checkBatch(facts, "--in", log);
    }
}
