package rollcall.products.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.AdabasException;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.products.auditlog.AuditEntry;
import rollcall.testing.cli.Cli;

class AuditingTest extends AuditTestBase {
    private static final String CHANGES_ONLY =
            EVERYTHING + ";FACCACBX=NO,FACCDS=NO,FACCINFO=NO,FACCFB=NO,FACCSB=NO,FACCVB=NO";

    @Test
    void theHistoryOfARecordShowsWhatWasBackedOutAndMasksSecrets() throws Exception {
        configure(
                "",
                EVERYTHING,
                "FORMAT NAME=SOME,FB='AA,AC,AP.',MASK=SOCIAL-SECURITY-NBR;"
                        + PAYROLL.replace("FILE=(", "FORMAT=SOME,FILE=("));
        system.start();
        Database ann = database("ANN");
        hire(ann, 100, "E1", "R");
        hire(ann, 100, "E2", "R");
        ann.commit();
        Database bob = database("BOB");
        raise(bob, 100, 1, 999);
        bob.backout();
        bob.update(bob.hold(view(100), 1).orElseThrow().with(SSN, "987654321").with(ID, "E9"));
        bob.commit();
        assertThat(ann.count(view(100), Field.text("S1", 3).is("987"))).isOne();
        awaitDelivery();
        assertThat(search("--file", 100, "--key", "employee=e1", "--history")
                        .replaceAll("(?m)^[0-9]+  \\S+ \\S+  ", ""))
                .isEqualTo("""
                INSERT  DB 1420 FILE 100 ISN 1  ANN  SMARTS  SMARTS  PAYROLL  AA=E1
                    A: AA EMPLOYEE = E1
                    A: AC SOCIAL-SECURITY-NBR = ****
                    A: AP PAY = 100
                UPDATE (backed out)  DB 1420 FILE 100 ISN 1  BOB  SMARTS  SMARTS  PAYROLL  AA=E1
                    B: AP PAY = 100
                    A: AP PAY = 999
                UPDATE  DB 1420 FILE 100 ISN 1  BOB  SMARTS  SMARTS  PAYROLL  AA=E9
                    B: AA EMPLOYEE = E1
                    A: AA EMPLOYEE = E9
                    B: AC SOCIAL-SECURITY-NBR = ****
                    A: AC SOCIAL-SECURITY-NBR = **** (changed)
                """);
        assertThat(events("--by", "ann", "--last", 2))
                .extracting(AuditEntry::type)
                .containsExactly("INSERT", "SEARCH");
        assertThat(events("--subscription", "payroll", "--isn", 2, "--from", "2000-01-01"))
                .hasSize(1);
        assertThat(events("--thru", "2000-01-01")).isEmpty();
        assertThat(search("--isn", 1, "--format", "csv"))
                .contains(",UPDATE,BACKEDOUT,1420,100,1,BOB,", ",AP PAY,100,999\n");
        assertThat(root.resolve("audit/AUDIT/000000000001.alog")).content().doesNotContain("\"123456789\"", "\"987");
        assertThat(Cli.run("audit", "verify", root).out())
                .endsWith(system.command("F AUDIT,DAUDSTAT").replaceAll("(?s).*RCL0911 .* is ", "") + "\n");
    }

    @Test
    void theSearchBufferOfALogicalReadIsCollectedOnlyIfTheReadUsesIt() throws Exception {
        system.start();
        hire(database("ANN"), 100, "E1", "R");
        for (char option2 : "A ".toCharArray()) {
            ControlBlock read = new ControlBlock()
                    .command("L3")
                    .database(DATABASE)
                    .file(100)
                    .commandId("READ")
                    .additions1("AA");
            assertThat(link("BOB")
                            .call(
                                    read.option(2, option2),
                                    AdabasBuffer.format("."),
                                    AdabasBuffer.search("AA,1."),
                                    AdabasBuffer.value(new byte[] {'E'})))
                    .isZero();
        }
        awaitDelivery();
        assertThat(events("--by", "bob"))
                .extracting(event -> event.request().get("SB"))
                .containsExactly("AA,1.", null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INCLUDE | AI.AP>BI.AP                    | 2
            INCLUDE | AI.AP¬BI.AP,BI.PAY=100-120     | 2,3
            EXCLUDE | CMD=N1;CONDITION AA(2:1)=2     | 2
            INCLUDE | AI.AP<-5;CONDITION AM(2)=*B    | 3
            INCLUDE | NOSUCH=1                       | 0,1,2,3
            """)
    void aFilterComparesImagesPartsAndFieldsOfTheCommand(String type, String conditions, String expected)
            throws Exception {
        configure(
                "",
                CHANGES_ONLY,
                "FILTER NAME=F,TYPE=" + type + ";CONDITION " + conditions + ";" + PAYROLL + ",FILTER=F");
        system.start();
        Database database = database("ANN");
        hire(database, 100, "E1", "R");
        hire(database, 100, "E2", "R");
        raise(database, 100, 1, 150);
        raise(database, 100, 2, -7);
        awaitDelivery();
        assertThat(events().stream()
                        .map(event -> Long.toString(event.isn() + (event.type().equals("UPDATE") ? 1 : -1)))
                        .collect(joining(",")))
                .isEqualTo(expected);
        assertThat(system.console()
                        .contains("RCL0915 parmlib/AUDIT line 2: neither the file nor a command has a field NOSUCH"))
                .isEqualTo(conditions.startsWith("NOSUCH"));
    }

    @Test
    void aHistoryFollowsItsRecordThroughANewKeyToTheEmptyingOfItsFile() throws Exception {
        try (UtilityPort port = UtilityPort.open(system.directory, DATABASE)) {
            FileChanges.define(port, 110, FdtParser.parse("REFRESH=YES\n1,AA,8,A,DE,UQ\n1,AB,1,A\n1,AC,9,A\n1,AP,5,P"));
        }
        system.start();
        Database ann = database("ANN");
        hire(ann, 110, "E1", "R");
        ann.delete(ann.hold(view(110), hire(ann, 110, "E2", "R")).orElseThrow());
        ann.update(ann.hold(view(110), 1).orElseThrow().with(ID, "E9"));
        raise(ann, 110, 1, 150);
        ann.commit();
        assertThat(link("BOB")
                        .call(new ControlBlock()
                                .command("E1")
                                .database(DATABASE)
                                .file(110)))
                .isZero();
        awaitDelivery();

        for (String key : List.of("E1", "E9")) {
            assertThat(events("--file", 110, "--key", key, "--history", "--from", "2000-01-01T00:00:00Z"))
                    .extracting(event -> event.type() + event.isn())
                    .containsExactly("INSERT1", "UPDATE1", "UPDATE1", "DELETE0");
        }
        assertThat(search("--last", 1)).contains("DELETE  DB 1420 FILE 110 ALL RECORDS  BOB");
        assertThat(search("--last", 1, "--format", "jsonl")).startsWith("{");
        assertThat(search("--last", 1, "--out", root.resolve("found.csv"))).isEmpty();
        assertThat(root.resolve("found.csv"))
                .content()
                .startsWith("NUMBER,TIME")
                .contains(",DELETE,");
    }

    @Test
    void aFieldThatAFormatBufferOnlyTestsCountsAsUsed() throws Exception {
        configure(
                "",
                EVERYTHING + ";FACCFIELDS='AC';FACCACBX=FIELDS,FACCDS=NO,FACCINFO=NO,FACCFB=NO,FACCSB=NO,FACCVB=NO",
                PAYROLL);
        system.start();
        Database ann = database("ANN");
        hire(ann, 100, "E1", "R");
        for (String format : List.of("(AB='R')AA.", "(AC='123456789')AA.")) {
            assertThat(link("BOB")
                            .call(
                                    new ControlBlock()
                                            .command("L1")
                                            .database(DATABASE)
                                            .file(100)
                                            .isn(1),
                                    AdabasBuffer.format(format),
                                    AdabasBuffer.record(8)))
                    .isZero();
        }
        awaitDelivery();
        assertThat(events("--type", "read")).hasSize(1);
    }

    @Test
    void theNucleusCollectsOnlyThePartsThatItIsTold() throws Exception {
        configure(
                "",
                CHANGES_ONLY
                        + ";FINSINFO=NO,FINSFB=NO,FINSACBX=NO;FUPDACBX=NO,FUPDINFO=NO,FUPDFB=NO,FUPDBI=NO,FUPDAI=FIELDS;FUPDFIELDS='AB,ZZ';FILE;FLIST=5;FACCDS=FIELDS",
                PAYROLL);
        system.start();
        assertThat(system.console())
                .contains("ADAAE4 parmlib/ADAANP line 3: file 100 has no field ZZ", "ADAAEW parmlib/ADAANP line 9");
        Database database = database("ANN");
        hire(database, 100, "E1", "R");
        raise(database, 100, 1, 150);
        database.update(database.hold(view(100), 1).orElseThrow().with(TYPE, "B"));
        awaitDelivery();
        assertThat(events())
                .extracting(event -> event.type()
                        + event.client()
                        + event.request()
                        + event.before().size()
                        + event.after().size())
                .containsExactly("INSERT{}{CMD=N1}06", "UPDATE{}{CMD=A1}06");
        assertThat(system.command("F ADANUC,DAUDPARM,F=90-100"))
                .contains("RCL0906 FSERVERID=1702 for files (100 PAY100)", "FUPDAI=FIELDS FUPDBI=NO")
                .doesNotContain("GAPFULL");
        assertThat(system.command("F ADANUC,AUDCONNECT") + system.command("F AUDIT,AUDCONNECT"))
                .contains("ADAAE6", "ADAA01");
        assertThat(link("ANN").call(new ControlBlock().command("AU").database(1702)))
                .isEqualTo(22);
    }

    @Test
    void operatorsSwitchDefinitionsAndTheLogSaysSo() throws Exception {
        system.start();
        Database database = database("ANN");
        for (String command :
                List.of("DEACTIVATE,SUBSCRIPTION=PAYROLL", "REFRESH", "DEACTIVATE,ALOG", "ACTIVATE,ALOG")) {
            assertThat(system.command("F AUDIT," + command)).contains("RCL0912");
            hire(database, 100, command.substring(command.length() - 7), "R");
            database.backout();
            awaitDelivery();
        }
        assertThat(search().lines()
                        .filter(line -> !line.startsWith(" "))
                        .map(line -> line.replaceFirst(".*?[0-9]  ([A-Z]+).*  ", "$1 ")))
                .containsExactly(
                        "CONTROL The server has started",
                        "CONTROL PAYROLL is deactivated by CONSOLE",
                        "CONTROL The definitions are read again by CONSOLE",
                        "INSERT AA=REFRESH",
                        "CONTROL ALOG is deactivated by CONSOLE",
                        "CONTROL ALOG is activated by CONSOLE",
                        "INSERT AA=TE,ALOG");
        assertThat(system.command("F AUDIT,DAUDSTAT"))
                .containsPattern("SUBSCRIPTION PAYROLL SKIPPED +1")
                .containsPattern("DESTINATION ALOG EVENTS +2");
        assertThat(system.command("F AUDIT,DAUDPARM")).contains("SFILE DBID=1420 FILE=(100,110,200,280)");
        system.member("AUDIT", "SERVER ID=1702\nSUBSCRIPTION NAME=A,DESTINATOINS=B");
        assertThat(system.command("F AUDIT,REFRESH"))
                .contains("RCL0913", "line 2: SUBSCRIPTION has no operand DESTINATOINS; the nearest is DESTINATIONS");
    }

    @Test
    void onceOnItStaysOnAndAFileKeepsItsAuditName() throws Exception {
        system.start();
        assertThat(Cli.run("adadbs", root, "--db", DATABASE, "MODFCB", "FILE=100", "AUDITID=WAGES")
                        .out())
                .contains("audit name set");
        hire(database("ANN"), 100, "E1", "R");
        end();
        assertThat(events("--file", "WAGES")).hasSize(1);
        system.member("ADARUN", "ADARUN DBID=1420,PORT=0");
        assertThat(system.failToStart()).contains("PARM-ERROR 130");
    }

    /** Returns how many it has tried. */
    private CompletableFuture<Integer> hireUntilRefused(int most) {
        Database database = database("ANN");
        return CompletableFuture.supplyAsync(() -> {
            for (int i = 0; i < most; i++) {
                try {
                    hire(database, 100, "E" + i, "R");
                    database.commit();
                } catch (AdabasException e) {
                    assertThat(e.response()).isEqualTo(77);
                    return i;
                }
            }
            return most;
        });
    }

    @Test
    void aFullPoolHoldsTheCallersUntilTheServerIsBack() throws Exception {
        configure("LAP=32K", "GAPWARNPERCENT=50,GAPWARNMESSAGELIMIT=1,GCONNECTCOUNT=2;" + EVERYTHING, PAYROLL);
        system.start();
        awaitDelivery();
        system.command("P AUDIT");
        CompletableFuture<Integer> hired = hireUntilRefused(200);
        system.awaitConsole(
                "RCL0903 The audit pool for server 1702 is",
                "no further warning for 60 seconds",
                "RCL0904 The audit pool for server 1702 is full; GAPFULL=HOLD");
        eventually(() -> assertThat(system.console().lines().filter(line -> line.startsWith("RCL0902")))
                .hasSize(3));
        assertThat(system.command("F ADANUC,DAUDSTAT")).containsPattern("DISCONNECTED .* 1 +1 +0$");
        assertThat(link("BOB").call(new ControlBlock().command("ET").database(DATABASE)))
                .isZero();
        assertThat(hired).isNotDone();
        system.command("S AUDIT");
        assertThat(hired.get()).isEqualTo(200);
        awaitDelivery();
        assertThat(events())
                .extracting(AuditEntry::isn)
                .isEqualTo(LongStream.rangeClosed(1, 200).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"REJECT", "DISCARD"})
    void orElseRefusesThemOrSaysWhatIsMissing(String policy) throws Exception {
        configure("LAP=16K", "GAPFULL=" + policy + ";" + EVERYTHING, PAYROLL);
        system.start();
        system.command("P AUDIT");
        int hired = hireUntilRefused(100).get();
        end();
        system.start();
        awaitDelivery();
        int audited = events().size();
        assertThat(audited).isBetween(10, 60);
        assertThat(hired).isEqualTo(policy.equals("REJECT") ? audited : 100);
        for (int isn : List.of(1, 100)) {
            assertThat(search("--file", 100, "--isn", isn, "--history").contains("GAP"))
                    .isEqualTo(policy.equals("DISCARD"));
        }
        assertThat(search("--type", "gap").contains((100 - audited) + " command(s) were not audited"))
                .isEqualTo(policy.equals("DISCARD"));
    }

    @Test
    void aLogThatCannotBeWrittenLosesNothing() throws Exception {
        system.start();
        Path head = root.resolve("audit/AUDIT/HEAD");
        Path aside = Files.move(head, root.resolve("HEAD"));
        Files.createDirectory(head);
        hire(database("ANN"), 100, "E1", "R");
        system.awaitConsole("RCL0914 The audit log cannot be written");
        Files.delete(head);
        Files.move(aside, head);
        system.command("F AUDIT,AUDCONNECT");
        awaitDelivery();
        assertThat(events()).hasSize(1);
        assertThat(Cli.run("audit", "verify", root).code()).isZero();
    }

    @Test
    void aDamagedPoolLeavesAGapInTheLog() throws Exception {
        system.start();
        system.command("P AUDIT");
        hireUntilRefused(5).get();
        end();
        Path pool = root.resolve("db/1420/audit/1702/pool/00000001.pool");
        Files.write(
                pool,
                new String(Files.readAllBytes(pool), ISO_8859_1)
                        .replace("E2", "E7")
                        .getBytes(ISO_8859_1));
        system.start();
        awaitDelivery();
        assertThat(system.console()).contains("RCL0905 Audit events are lost");
        assertThat(search()).containsSubsequence("AA=E1", "GAP  DB 1420  a file of the audit pool was damaged");
    }

    @Test
    void theServerAsksANucleusThatHasGivenUp() throws Exception {
        system.start();
        system.command("P AUDIT");
        hireUntilRefused(3).get();
        system.awaitConsole("RCL0902 Database 1420 is not connected to Audit Server 1702: response 148");
        // With a pool that cannot be read, the connection that the server's start brings about is lost again.
        Path pool = root.resolve("db/1420/audit/1702/pool/00000001.pool");
        Path aside = Files.move(pool, root.resolve("aside"));
        Files.createDirectory(pool);
        system.command("S AUDIT");
        system.awaitConsole("response 148", "RCL0901", "RCL0902");
        Files.delete(pool);
        Files.move(aside, pool);

        assertThat(system.command("F AUDIT,AUDCONNECT")).contains("ADAA0G Attempting to connect to database 1420");
        awaitDelivery();
        assertThat(events()).hasSize(3);
    }

    @Test
    void aPoolThatCannotBeWrittenHoldsTheCallersAndLosesNothing() throws Exception {
        configure("LAP=64K", EVERYTHING, PAYROLL);
        system.start();
        Path next = root.resolve("db/1420/audit/1702/pool/00000002.pool");
        Path obstacle = Files.createFile(Files.createDirectory(next).resolve("in-the-way"));
        CompletableFuture<Integer> hired = hireUntilRefused(100);
        system.awaitConsole("RCL0904 The audit pool for server 1702 cannot be written");
        assertThat(hired).isNotDone();

        Files.delete(obstacle);
        Files.delete(next);
        assertThat(hired.get()).isEqualTo(100);
        awaitDelivery();
        assertThat(events())
                .extracting(AuditEntry::isn)
                .isEqualTo(LongStream.rangeClosed(1, 100).boxed().toList());
    }

    @Test
    void anIndexInAFormatShowsOnlyThatValue() throws Exception {
        configure("", EVERYTHING, "FORMAT NAME=SOME,FB='AA,AM2.';" + PAYROLL.replace("FILE=(", "FORMAT=SOME,FILE=("));
        system.start();
        assertThat(link("ANN")
                        .call(
                                new ControlBlock()
                                        .command("N1")
                                        .database(DATABASE)
                                        .file(100),
                                AdabasBuffer.format("AA,2,AM1-3."),
                                AdabasBuffer.record("E1ENGFREGER".getBytes(UTF_8))))
                .isZero();
        awaitDelivery();
        assertThat(events().get(0).after())
                .containsOnly(Map.entry("AA EMPLOYEE", "E1"), Map.entry("AM(2) SKILL", "FRE"));
    }

    @Test
    void whatHasExpiredWhileTheSystemWasDownGoesAtTheStart() throws Exception {
        configure("", EVERYTHING, PAYROLL.replace("ID=1702", "ID=1702,RETENTION=30"));
        Consumer<String> calendar = system.stopCalendarAt("2030-01-01T12:00:00");
        system.start();
        Database ann = database("ANN");
        hire(ann, 100, "E1", "R");
        ann.commit();
        awaitDelivery();
        end();
        calendar.accept("2030-02-01T12:00:00");
        system.start();
        eventually(() ->
                assertThat(search()).contains("Entries have expired through").doesNotContain("INSERT"));
        assertThat(Cli.run("audit", "search", root, "--file", 100, "--isn", 1, "--history")
                        .err())
                .contains("have expired");
    }

    @Test
    void aSearchForANullIndicatorNamesItsField() {
        Fdt fdt = FdtParser.parse("1,AH,6,U,NC,DE");
        assertThat(Stream.of("AHS.", "AH,6,U.", "AHX.")
                        .map(search ->
                                SearchBuffer.names(search, fdt, fdt.named("AH").orElseThrow())))
                .containsExactly(true, true, false);
    }

    @Test
    void whatASavepointOrAConstraintChangesIsAuditedToo() throws Exception {
        try (UtilityPort port = UtilityPort.open(system.directory, DATABASE)) {
            FileChanges.define(port, 110, FdtParser.parse("1,AA,8,A,DE\nHO=REFINT(AA,100,AA/DC)"));
        }
        configure("", CHANGES_ONLY, PAYROLL);
        system.start();
        Adabas link = link("ANN");
        Database ann = new Database(link, DATABASE);
        link.call(new ControlBlock().command("OP").database(DATABASE).option(1, 'S'));
        hire(ann, 100, "E1", "R");
        ann.store(View.of(110, ID).newRow().with(ID, "E1"));
        link.call(new ControlBlock().command("ET").database(DATABASE).option(1, 'S'));
        hire(ann, 100, "E2", "R");
        link.call(new ControlBlock()
                .command("BT")
                .database(DATABASE)
                .option(1, 'S')
                .commandId(1));
        link.call(new ControlBlock().command("E1").database(DATABASE).file(100).isn(1));
        ann.commit();
        awaitDelivery();
        assertThat(events())
                .map(event -> (event.type() + " " + event.file() + "/" + event.isn()).toUpperCase(Locale.ROOT))
                .containsExactly(
                        "INSERT 100/1", "INSERT 110/1", "INSERT 100/2", "DELETE 100/2", "DELETE 100/1", "DELETE 110/1");
    }
}
