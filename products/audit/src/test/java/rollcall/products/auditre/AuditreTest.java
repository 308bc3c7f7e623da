package rollcall.products.auditre;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Transaction;
import rollcall.storage.files.Disk;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

/** The examples of the original's overview, with their counts, from real updates. No nucleus runs when the reports are made. */
class AuditreTest extends SystemTestBase {
    private static final String CUSTOMERS = """
            1,AN,9,U,DE,UQ   ; CUST-ACCOUNT-NUMBER
            1,CL,4,P,DEC=2   ; CREDIT-LIMIT
            1,CN,20,A        ; CUSTOMER-NAME
            1,CD,20,A        ; CUSTOMER-ST-ADDRESS
            1,OC,20,A,MU,NU  ; OTHER-CARDS
            1,OL,4,U,MU,NU   ; OTHER-CARD-LIMIT
            1,PH,12,A        ; HOME-PHONE
            1,YJ,2,U         ; YEARS-AT-JOB
            1,MS,1,A         ; MARITAL-STATUS
            1,PG,PE          ; PAYMENTS
            2,PM,3,U,MU,NU   ; INSTALMENT
            """;

    private void load(int file, String layout, String records) throws IOException {
        Cli result = Cli.withInput(
                records,
                "load",
                root,
                "--file",
                file,
                "--replace",
                "--layout",
                Files.writeString(root.resolve("layout.fdt"), layout),
                "-");
        assertThat(result.code()).as(result.err()).isZero();
    }

    private void loadCustomers() throws IOException {
        load(
                12_345,
                CUSTOMERS,
                IntStream.range(0, 24)
                        .mapToObj(i ->
                                "{\"AN\":%d,\"CL\":1500.00,\"CN\":\"CUSTOMER %d\",\"OC\":[\"A\",\"B\",\"C\"],\"OL\":[2000,1500,1800],\"YJ\":5,\"MS\":\"S\"}\n"
                                        .formatted(293_874_628 + i, i))
                        .collect(joining()));
    }

    private static void call(Adabas link, String command, int file, long isn, String format, String record) {
        assertThat(link.call(
                        new ControlBlock()
                                .command(command)
                                .database(1)
                                .file(file)
                                .isn(isn)
                                .option(1, command.equals("A1") ? 'H' : ' '),
                        AdabasBuffer.format(format),
                        AdabasBuffer.record(record.getBytes(UTF_8))))
                .isZero();
    }

    private void work(Consumer<Adabas> calls) throws Exception {
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            calls.accept(link);
            call(link, "ET", 0, 0, "", "");
        }
        system.space.requestEnd(false);
        system.space.returnCode().get(60, TimeUnit.SECONDS);
    }

    /** With single blanks, and without the time. */
    private String auditre(String cards, Object... options) {
        Cli result = Cli.withInput(
                cards.replace(';', '\n'),
                Stream.concat(Stream.of("auditre", root, "-"), Stream.of(options))
                        .toArray());
        assertThat(result.code()).as(result.err()).isZero();
        return result.err()
                + result.out()
                        .replaceAll("[0-9-]{10}(  |,)[0-9:]{8}(  |,)", "")
                        .replaceAll(" +", " ")
                        .replaceAll("(?m)^ ", "");
    }

    @Test
    void theCreditLimitReportAndItsFieldSummary() throws Exception {
        loadCustomers();
        work(link -> {
            IntStream.rangeClosed(1, 12)
                    .forEach(isn -> call(link, "A1", 12_345, isn, isn <= 2 ? "CL,6,U,CD,4." : "CL,6,U.", "999999MAIN"));
            IntStream.rangeClosed(13, 16).forEach(isn -> call(link, "A1", 12_345, isn, "OC2,4.", "VISA"));
            IntStream.rangeClosed(17, 20).forEach(isn -> call(link, "A1", 12_345, isn, "OL2.", "1600"));
            List.of("21 PH,1.", "22 YJ,1.", "23 YJ,1.", "24 MS.")
                    .forEach(text ->
                            call(link, "A1", 12_345, Long.parseLong(text.substring(0, 2)), text.substring(3), "6"));
        });
        String report = auditre("REPORT HEADING='CREDIT LIMITS',PAGESIZE=999;AUDIT      AN*,CN*,CL,FNR=12345");
        assertThat(report).contains("""
                FNR 12345 ISN 1 UPDATE ANN SMARTS
                * AN = 293874628 CUST-ACCOUNT-NUMBER
                * CN = CUSTOMER 0 CUSTOMER-NAME
                B: CL = 1500.00 CREDIT-LIMIT
                A: CL = 9999.99 CREDIT-LIMIT
                FNR 12345 ISN 2\s""", "FILE: 12345 DELETES: 0 UPDATES: 24 ADDS: 0");
        assertThat(report.lines().filter(line -> line.startsWith("A: "))).hasSize(12);
        assertThat(auditre("REPORT;AUDIT OC1-10,OL1-10,FNR=12345").replace("12345 ", ""))
                .contains("B: OL 2 = 1500 OTHER-CARD-LIMIT\nA: OL 2 = 1600 ")
                .endsWith("""
                AN CUST-ACCOUNT-NUMBER 0 0 0
                CL CREDIT-LIMIT 12 0 0
                CN CUSTOMER-NAME 0 0 0
                CD CUSTOMER-ST-ADDRESS 2 0 0
                OCC OTHER-CARDS-COUNT 0 0 0
                OC OTHER-CARDS 1 10 4 0 0
                OLC OTHER-CARD-LIMIT-COUNT 0 0 0
                OL OTHER-CARD-LIMIT 1 10 4 0 0
                PH HOME-PHONE 1 0 0
                YJ YEARS-AT-JOB 2 0 0
                MS MARITAL-STATUS 1 0 0
                PGC PAYMENTS-COUNT 0 0 0
                PMC INSTALMENT-COUNT 0 0 0
                PM INSTALMENT 1 191 0 0 0
                """);
    }

    @Test
    void theTableByUserAndHour() throws IOException {
        load(9, "1,AA,4,U", "AA\n1\n");
        for (String shift :
                "10 PYR3 5,10 PYR1 12,11 PYR1 26,11 PYR2 17,11 PYR3 4,15 PYR1 3,15 PYR3 10,17 PYR1 9,17 PYR2 9,20 RECV 7"
                        .split(",", -1)) {
            String[] words = shift.split(" ", -1);
            Clock clock = Clock.fixed(
                    LocalDate.of(2030, 3, 4)
                            .atTime(Integer.parseInt(words[0]), 30)
                            .atZone(ZoneId.systemDefault())
                            .toInstant(),
                    ZoneOffset.UTC);
            try (DurableStore database = DurableStore.open(
                            Disk.local(), system.directory.database(1), DurableStore.Policy.FOR_UTILITIES, clock)
                    .orElseThrow()) {
                Transaction transaction = new Transaction(words[1], "PAYROLL");
                for (int i = 0; i <= Integer.parseInt(words[2]); i++) {
                    StoredFile file = database.store().file(i == 0 ? 1 : 9).orElseThrow();
                    database.write(transaction, file, 1, new FileRecord(file.fdt()), file.largeValues());
                }
                database.commit(transaction);
            }
        }
        assertThat(auditre("REPORT      TYPE=SUMMARY;           HEADING='FILE 9';INCLUDE    FNR=9;CONTROL    UID,HOUR")
                        .replaceAll("\\*+", "*"))
                .endsWith("""
                10:00 PYR1 12 11.8
                PYR3 5 4.9
                * 17 16.7
                11:00 PYR1 26 25.5
                PYR2 17 16.7
                PYR3 4 3.9
                * 47 46.1
                15:00 PYR1 3 2.9
                PYR3 10 9.8
                * 13 12.7
                17:00 PYR1 9 8.8
                PYR2 9 8.8
                * 18 17.6
                20:00 RECV 7 6.9
                * 7 6.9
                * * 102 100.0
                """);
    }

    @Test
    void backoutsOccurrencesOldLayoutsAndOutput() throws Exception {
        loadCustomers();
        work(link -> {
            call(link, "A1", 12_345, 1, "MS.", "X");
            call(link, "BT", 0, 0, "", "");
            call(link, "A1", 12_345, 1, "PM2(1-2).", "010020");
            call(link, "E1", 12_345, 2, "", "");
            call(link, "A1", 1, 1, "BA,1,U.", "7");
        });
        load(12_345, "1,MS,3,U ; MILES", "MS\n1\n");
        work(link -> call(link, "N1", 12_345, 0, "MS.", "042"));

        String cards = "REPORT BACKEDOUT=MARK;DISPLAY ISN,TYPE;AUDIT MS,PAYMENTS,PGC,FNR=12345";
        String changes = """
                ISN,TYPE,STATUS,IMAGE,FIELD,OCC,VALUE,LONG_NAME
                1,UPDATE,BACKEDOUT,B,MS,,S,MARITAL-STATUS
                1,UPDATE,BACKEDOUT,A,MS,,X,MARITAL-STATUS
                1,UPDATE,COMMITTED,B,PM,"2,1",,INSTALMENT
                1,UPDATE,COMMITTED,A,PM,"2,1",10,INSTALMENT
                1,UPDATE,COMMITTED,B,PM,"2,2",,INSTALMENT
                1,UPDATE,COMMITTED,A,PM,"2,2",20,INSTALMENT
                1,UPDATE,COMMITTED,B,PGC,,0,PAYMENTS-COUNT
                1,UPDATE,COMMITTED,A,PGC,,2,PAYMENTS-COUNT
                2,DELETE,COMMITTED,B,MS,,S,MARITAL-STATUS
                2,ADD,COMMITTED,A,MS,,42,MILES
                """;
        assertThat(auditre(cards, "--format", "csv"))
                .contains(changes, "line 3: file 12345, in a later layout, has no field PAYMENTS");
        assertThat(auditre("REPORT;SHOW CN,FNR=12345;INCLUDE ISN=1"))
                .containsOnlyOnce("\nCN = CUSTOMER 0 CUSTOMER-NAME\n");
        assertThat(new ObjectMapper()
                        .readTree(auditre("REPORT;AUDIT ALL,FNR=1", "--format", "json"))
                        .at("/reports/1/rows/0/UPDATES")
                        .asInt())
                .isOne();

        assertThat(auditre(
                        "REPORT HEADING='A';INCLUDE FNR=12345;CONTROL FNR;REPORT HEADING='B';INCLUDE FNR=1;DISPLAY ISN",
                        "--format",
                        "jsonl"))
                .containsPattern("\n\\{\"report\": \"A\", \"from\": .*, \"FNR\": 12345, \"SUM_COUNT\": 3, .*}\n")
                .endsWith("}\n{\"report\": \"B\", \"ISN\": 1}\n");

        auditre("REPORT BACKEDOUT=MARK;INCLUDE FNR=(7,12340-12349);OUTPUT", "--dd", "AUDOUT01=" + root.resolve("copy"));
        assertThat(auditre(cards, "--format", "csv", "--in", root.resolve("copy")))
                .contains(changes);
        assertThat(auditre("REPORT;CONTROL FNR", "--format", "csv", "--in", root.resolve("copy")))
                .endsWith("COUNT\n12345,3,100.0\n");
    }

    @Test
    void itSaysWhatTheLogsCannotShow() throws Exception {
        for (String name : List.of("ZIP", "TOWN")) {
            load(20, "1,AQ,5,A ; " + name, "{\"AQ\":\"OLD\"}\n");
            work(link -> call(link, "A1", 20, 1, "AQ,3.", "NEW"));
        }
        assertThat(auditre("REPORT;AUDIT AQ,FNR=20;AUDIT AQ,FNR=21"))
                .contains("line 3: the logs have no file 21", "file 20 was loaded as a whole at")
                .contains("20 AQ ZIP 1 0 0", "20 AQ TOWN 1 0 0");

        auditre("REPORT;AUDIT AQ,FNR=20", "--out", root.resolve("changes.csv"));
        assertThat(root.resolve("changes.csv")).content().contains(",A,AQ,,NEW,TOWN");

        Path copies = Files.createDirectory(root.resolve("copies"));
        for (int number : List.of(1, 3)) {
            Files.copy(
                    LogKind.PROTECTION.path(system.directory.database(1), 1),
                    LogKind.PROTECTION.pathIn(copies, number));
        }
        assertThat(Cli.withInput("REPORT\nAUDIT ALL", "auditre", root, "-", "--in", copies))
                .returns(4, Cli::code)
                .matches(result -> result.err().contains("lacks the protection log(s) between 1 and 3"));
    }
}
