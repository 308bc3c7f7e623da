package rollcall.products.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.outside.Outside;
import rollcall.testing.products.ArchivingTestBase;
import rollcall.testing.system.TestSystem;

/** The figures of an activity are its objects, and the records archived, deleted and stored; then those skipped, and present already. */
class ArchivingTest extends ArchivingTestBase {
    private static final Field.Single<Long> AMOUNT = Field.number("AM");

    private void start(int orders) throws IOException {
        loadOrders(orders);
        system.start();
    }

    @Test
    void aMoveAndARecallGiveBackIdenticalRecords() throws Exception {
        start(300);
        List<String> orders = rows(1, 10);
        List<String> items = rows(1, 11);
        assertThat(define("", MOVE)).contains("PLAN P is defined");
        assertThat(complete("RUN,P/A")).isEqualTo("COMPLETED 300 900 900 300 0 0");
        assertThat(rows(1, 10)).isEmpty();
        assertThat(rows(2, 20)).hasSize(300).allMatch(row -> !row.contains("DERBY"));
        assertThat(adr("BROWSE,V")).containsPattern("DEFAULT/P/A .* ITEMS +600 .*NEVER\n.* ORDERS +300 ");
        assertThat(adr("SEARCH,V,CITY=DERBY")).contains("100 record(s) found");
        assertThat(adr("VALIDATE,V")).containsPattern("600 +VALID\n.*300 +VALID");

        assertThat(complete("RECALL,V,1,ITEMS=(2,31),TAG=PAR*")).isEqualTo("COMPLETED 200 0 0 200 0 0");
        assertThat(items).containsAll(rows(2, 31));
        assertThat(complete("RECALL,V,1")).endsWith(" 900 0 0");
        assertThat(rows(1, 10)).isEqualTo(orders);
        assertThat(rows(1, 11)).isEqualTo(items);
        assertThat(complete("RECALL,V,1")).endsWith(" 0 0 900");
    }

    @Test
    void conditionsSelectWhatTheySay() throws Exception {
        start(30);
        Map.of(
                        "ORDERS.CI == [\"DERBY\", \"PARIS\"]", 20,
                        "CITY != \"DERBY\"", 10,
                        "NUMBER > 25 OR AMOUNT <= 20", 7,
                        "nr >= 10 && (ci == \"DERBY\" || tg == \"B1\") and am < 300", 7,
                        "CITY > \"E\"", 10,
                        "CITY == \"ROME\"", 0)
                .forEach((condition, count) -> assertThatCode(() -> {
                            define("", "EXTRACT ORDERS(" + condition + ") { ARCHIVE COPY ORDERS[CITY]; }");
                            assertThat(complete("RUN,P/A"))
                                    .as(condition)
                                    .startsWith("COMPLETED " + count + " " + count + " 0 ");
                        })
                        .doesNotThrowAnyException());
        assertThat(define("", "EXTRACT ORDERS(*) {\nARCHIVE KEEP"))
                .contains("RCL1002", "PLANS line 9: expected COPY or MOVE");
        assertThat(define(",AT=02:30 DAYS=SUN", MOVE)).contains("RCL1002", "PLANS line 3", "DAYS is only a comment");
        assertThat(define("", "EXTRACT ORDERS(*) { ARCHIVE MOVE ORDERS[*];\nEXTRACT ITEMS(NR == ORDERS.NUMBRE) {} }"))
                .contains("P/A could not run now", "NUMBRE");
        assertThat(complete("RUN,P/A")).contains("FAILED 0 0 0", "has no field NUMBRE; the nearest is NUMBER");
        assertThat(system.console()).contains("RCL1004");
        define("", MOVE);
        assertThat(complete("RUN,P/A")).startsWith("COMPLETED 30 ");
        assertThat(adr("SEARCH,V,TOWN=DERBY")).contains("0 record(s) found; the fields with tags are: CI CITY");
    }

    @Test
    void notEqualTakesARecordThatHasValuesOfWhichNoneIsEqual() throws Exception {
        // The rows are numbered 1, 2, 4 and 8, and each has so many items, so a count tells which were taken.
        load(
                1,
                10,
                "1,NR,1,U\n1,TG,1,A,MU,NU\n1,CI,5,A,NU\n1,PL,5,A\n1,NC,1,U,NC\n1,PG,PE\n2,PA,1,U",
                Stream.of(
                                "{'NR':1,'TG':['A'],'CI':'DERBY','PL':'DERBY','NC':5,'PG':[{'PA':1}]}",
                                "{'NR':2,'TG':['A','B'],'CI':'PARIS','PL':'PARIS','NC':0,'PG':[{'PA':1},{'PA':2}]}",
                                "{'NR':4,'TG':['B'],'PG':[{'PA':0}]}",
                                "{'NR':8}")
                        .map(row -> row.replace('\'', '"')));
        load(
                1,
                11,
                "1,NR,1,U,DE\n1,LE,1,A",
                Stream.of(1, 2, 4, 8)
                        .flatMap(number ->
                                Collections.nCopies(number, "{\"NR\":%d,\"LE\":\"A\"}".formatted(number)).stream()));
        system.start();

        Map.of(
                        "TG == \"A\"", 1 + 2,
                        "TG != \"A\"", 4,
                        "TG != [\"A\", \"B\"]", 0,
                        "TG < \"B\"", 1 + 2,
                        "CI != \"DERBY\"", 2,
                        "CI == \"\"", 0,
                        "PL != \"DERBY\"", 2 + 4 + 8,
                        "NC != 5", 2,
                        "PA != 1", 4)
                .forEach((condition, items) -> assertThat(itemsCopied(condition, "NR == ORDERS.NR"))
                        .as(condition)
                        .isEqualTo(items));
        assertThat(itemsCopied("*", "NR == ORDERS.NR AND LE != ORDERS.TG")).isEqualTo(4);
    }

    private int itemsCopied(String orders, String items) {
        assertThatCode(() -> define(
                        "",
                        "EXTRACT ORDERS(" + orders + ") {\nEXTRACT ITEMS(" + items + ") { ARCHIVE COPY ITEMS[*]; } }"))
                .doesNotThrowAnyException();
        String outcome = complete("RUN,P/A");
        assertThat(outcome).startsWith("COMPLETED ");
        return Integer.parseInt(outcome.split(" ", -1)[2]);
    }

    @Test
    void aRecordThatHasChangedSinceItWasReadStaysWithItsObject() throws Exception {
        start(3);
        define("", MOVE);
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            Database database = new Database(link, 1);
            // The extractor has read order 2 when it comes to wait for that order's item.
            database.hold(View.of(11, Field.number("PO")), 3);
            adr("RUN,P/A");
            eventually(() -> assertThat(system.command("F ADANUC,DCQ")).contains("L4"));
            assertThat(adr("ACTIVITIES,CURRENT")).contains("P/A");
            assertThat(adr("RUN,P/A")).contains("is not finished");
            database.update(database.hold(View.of(10, AMOUNT), 2).orElseThrow().with(AMOUNT, 4711L));
            database.commit();
        }
        assertThat(awaitEnd(1)).isEqualTo("COMPLETED 2 6 6 2 1 0");
        assertThat(rows(1, 10)).singleElement().asString().contains("4711");
        assertThat(rows(1, 11)).hasSize(2);
    }

    @Test
    void aTargetThatDoesNotFitGivesResponse248() throws Exception {
        defineFile(2, 21, "ORDER=037\n" + ORDERS);
        defineFile(2, 22, ORDERS.replace("1,AM,4,P", "1,AM,4,A"));
        system.member(
                "AUDIT", "SERVER ID=9\nDESTINATION NAME=D\nSUBSCRIPTION NAME=S,DESTINATIONS=D\nSFILE DBID=1,FILE=1");
        Parmlib.append(system.directory, "SYSPARM", "SERVER=(AUDIT,AUDIT)\n");
        start(3);
        define("", MOVE);
        complete("RUN,P/A");
        Map.of("(9,1)", 1, "(2,21)", 2, "(2,22)", 4).forEach((target, subcode) -> {
            assertThat(complete("RECALL,V,1,ORDERS=" + target)).contains("FAILED", "response 248 subcode " + subcode);
            String number = adr("ACTIVITIES")
                    .lines()
                    .filter(line -> line.contains("FAILED"))
                    .map(line -> line.strip().split(" ", 2)[0])
                    .collect(joining());
            adr("CANCEL," + number);
            system.awaitConsole("Activity " + number + " RECALL", "is cancelled");
            eventually(() -> assertThat(awaitEnd(number)).startsWith("CANCELLED"));
        });
    }

    @Test
    void aDamagedArchiveIsFoundAndNotRecalled() throws Exception {
        start(30);
        define(",EXPIRE=1", MOVE);
        assertThat(complete("RUN,P/A")).startsWith("COMPLETED");
        Path run;
        try (Stream<Path> runs = Files.list(root.resolve("vault/V/DEFAULT/P/A"))) {
            run = runs.findFirst().orElseThrow();
        }
        byte[] content = Files.readAllBytes(run.resolve("ORDERS.arc"));
        content[content.length - 20] ^= 1;
        Files.write(run.resolve("ORDERS.arc"), content);
        assertThat(adr("VALIDATE,V,1")).contains("1 archive(s) cannot be read");
        assertThat(complete("RECALL,V,1")).startsWith("FAILED 0 0 0 0 ");
        assertThat(adr("EXPIRE,V")).contains("0 run(s) deleted");
        Files.writeString(
                run.resolve("MANIFEST"),
                Files.readString(run.resolve("MANIFEST")).replaceFirst("expires .*", "expires 2001-01-01"));
        assertThat(adr("EXPIRE,V")).contains("1 run(s) deleted");
        assertThat(run).doesNotExist();
    }

    @Test
    @Tag("slow")
    void aPacedActivityWaitsForItsDatabaseAndSurvivesItsDaemon() throws Exception {
        start(60);
        define(",PACING=40", MOVE);
        system.command("P NUC2");
        adr("RUN,P/A");
        system.awaitConsole("RCL1005", "response 148");
        system.command("S NUC2");
        eventually(() -> assertThat(rows(2, 20)).isNotEmpty());
        assertThat(system.command("F DAEMON,STOP")).contains("1 current activity(s) go on");
        assertThat(rows(1, 10)).isNotEmpty();
        system.command("S DAEMON");
        assertThat(awaitEnd(1)).isEqualTo("COMPLETED 60 180 180 60 0 0");
        assertThat(adr("RESET,V")).contains("1 run(s) deleted");
        assertThat(adr("DELETE,VAULT=V")).contains("a plan uses VAULT V");
    }

    @Test
    void anActionRunsOnItsSchedule() throws Exception {
        Consumer<String> setTime = system.stopCalendarAt("2030-03-02T02:29");
        start(3);
        define(",AT=02:30,DAYS=SUN", MOVE);
        for (String notYet : List.of("2030-03-02T02:30", "2030-03-03T02:29:59")) {
            setTime.accept(notYet);
            // The second command comes behind a whole cycle of the daemon.
            assertThat(adr("ACTIVITIES") + adr("ACTIVITIES")).doesNotContain("P/A");
        }

        setTime.accept("2030-03-03T02:30:20");
        assertThat(awaitEnd(1)).isEqualTo("COMPLETED 3 9 9 3 0 0");
        assertThat(adr("ACTIVITIES")).containsOnlyOnce("P/A");

        define(",EVERY=20", MOVE);
        setTime.accept("2030-03-03T02:40");
        assertThat(awaitEnd(2)).isEqualTo("COMPLETED 0 0 0 0 0 0");
    }

    @Test
    void cobolBuildsAToDoListAndRunsIt() throws Exception {
        Outside.cobol(
                Outside.SOURCES.resolve("TODO.cob"), system.directory.loadlib().resolve("TODO.so"), "-m");
        start(3);
        define(",MODE=TODOLIST", "");

        assertThat(system.run("*TODO").lines().map(String::strip))
                .satisfiesExactly(
                        added -> assertThat(added).isEqualTo("0000"),
                        refused -> assertThat(refused).startsWith("0008").contains("NOSUCH"),
                        run -> assertThat(run).isEqualTo("0000 1"));
        assertThat(awaitEnd(1)).isEqualTo("COMPLETED 1 2 2 0 0 0");
        assertThat(rows(1, 10)).hasSize(2);
    }

    @Test
    void aDatabaseBehindAdatcpGivesSubcode3(@TempDir Path other) throws Exception {
        TestSystem remote = new TestSystem().create(other);
        try {
            remote.member("ADARUN", "ADARUN DBID=7,PORT=0");
            try (UtilityPort port = UtilityPort.open(remote.directory, 7)) {
                FileChanges.define(port, 10, FdtParser.parse(ORDERS));
            }
            remote.start();
            Parmlib.append(
                    system.directory,
                    "SYSPARM",
                    "SERVER=(FAR,ADATCP,7,'adatcp://" + remote.endpoint("adatcp.7") + "')\n");
            start(3);
            define("", MOVE);
            complete("RUN,P/A");

            assertThat(complete("RECALL,V,1,ORDERS=(7,10)")).contains("FAILED", "response 248 subcode 3");
        } finally {
            remote.afterEach(null);
        }
    }

    @Test
    void aFieldListCostsNoRecord() throws Exception {
        start(6);
        define("", "EXTRACT ORDERS(*) { ARCHIVE COPY ORDERS[CITY]; }");
        complete("RUN,P/A");
        assertThat(complete("RECALL,V,1,ORDERS=(2,30)")).isEqualTo("COMPLETED 6 0 0 6 0 0");
        assertThat(complete("RECALL,V,1")).isEqualTo("COMPLETED 6 0 0 0 0 6");

        assertThat(define("", "EXTRACT ORDERS(*) { TRANSFER ORDERS[CITY] TO OLD; }"))
                .contains("parmlib/PLANS line 8: the list lacks NR");
        assertThat(complete("RUN,P/A")).contains("FAILED 0 0 0 0", "which is unique in OLD");
        defineFile(2, 20, "1,CI,10,A");
        assertThat(complete("RUN,P/A")).isEqualTo("COMPLETED 6 0 0 6 0 0");
    }

    @Test
    void archivesAreNeitherRecalledHalfWrittenNorHidden() throws Exception {
        start(100);
        define(",PACING=2", MOVE);
        adr("RUN,P/A");
        eventually(() -> assertThat(adr("BROWSE,V")).contains("ORDERS"));
        assertThat(adr("RECALL,V,1")).contains("RCL1002", "activity 1 is not finished");
        adr("CANCEL,1");
        awaitEnd(1);
        assertThat(complete("RECALL,V,1")).startsWith("COMPLETED");
        assertThat(rows(1, 10)).hasSize(100);

        system.member("MOVED", "VAULT NAME=V,PATH=elsewhere");
        assertThat(adr("DEFINE,MOVED")).contains("RCL1002", "vault V has archives in");
    }

    @Test
    @Tag("slow")
    void anActivityWaitsWhenOnlyItsAccumulatorLosesADatabase() throws Exception {
        start(60);
        define(",PACING=20", MOVE);
        adr("RUN,P/A");
        eventually(() -> assertThat(rows(2, 20)).isNotEmpty());
        system.command("F NUC2,HALT");
        system.awaitConsole("RCL1005");
        system.command("S NUC2");
        assertThat(awaitEnd(1)).isEqualTo("COMPLETED 60 180 180 60 0 0");
    }
}
