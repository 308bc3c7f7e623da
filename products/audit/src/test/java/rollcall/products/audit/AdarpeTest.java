package rollcall.products.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;

class AdarpeTest extends AuditTestBase {
    private static final String EXIT = """
            #include <string.h>
            int rpe_exit(const int *function, char *record, const int *length, int *error) {
                *error = 42;
                return *function != 2 ? 0 : memchr(record, '9', *length) ? 12 : memchr(record, '2', *length) ? 4 : 0;
            }
            """;

    @Override
    List<Integer> files() {
        return List.of(100, 110);
    }

    @BeforeEach
    void startFeed() throws IOException {
        configure(
                "",
                EVERYTHING,
                "SERVER ID=1702;DESTINATION NAME=FEED,TYPE=FILE;DESTINATION NAME=OTHER,TYPE=FILE;FORMAT NAME=PAY,FB='AA,2,AP,3,U.';"
                        + "SUBSCRIPTION NAME=PAYROLL,DESTINATIONS=FEED;SFILE DBID=1420,FILE=100,FORMAT=PAY;SUBSCRIPTION NAME=NEW,DESTINATIONS=OTHER;SFILE DBID=1420,FILE=100,FORMAT=PAY");
        system.start();
    }

    private Path finishLog() throws InterruptedException {
        awaitDelivery();
        return root.resolve(system.command("F AUDIT,FEOFCL").split(" ", -1)[1]);
    }

    private Cli adarpe(Object log, String cards, String... dds) {
        List<Object> arguments = new ArrayList<>(List.of("adarpe", root, "--cards", "-", "--in", log));
        Stream.of(dds)
                .forEach(dd -> arguments.addAll(List.of("--dd", dd.contains("=") ? dd : dd + "=" + root.resolve(dd))));
        return Cli.withInput("ADARPE " + cards.replace(";", "\nADARPE "), arguments.toArray());
    }

    private List<String> json(String file) throws IOException {
        return Files.readAllLines(root.resolve(file)).stream()
                .map(line -> line.replaceAll(
                                "^\\{\"type\":\"(\\w+)\".*\"isn\":([0-9]+).*?(?:\"image\":\"(..)\".*\"AP PAY\":\"([0-9]+)\"})?}$",
                                "$1 $2 $3 $4")
                        .strip())
                .toList();
    }

    @Test
    void unfinishedTransactionsAreCarriedToTheNextRun() throws Exception {
        Database ann = database("ANN");
        Database bob = database("BOB");
        hire(ann, 100, "E1", "R");
        hire(bob, 100, "E2", "R");
        ann.commit();
        raise(ann, 100, 1, 999);
        ann.backout();
        String cards =
                "EXTRACT;NAME=RAW,OUTPUTFILE=RAW,FORMAT=JSON,DESTINATIONS=FEED;EXTRACT NAME=TRAN,OUTPUTFILE=TRAN,FORMAT=JSON;SUBSCRIPTIONS=PAYROLL,NOSUCH,TRANSACTIONLEVEL=TRAN,IMAGE=AI;"
                        + "EXTRACT;NAME=NONE,OUTPUTFILE=NONE,DBID=1420,FILE=7";
        assertThat(adarpe(finishLog(), cards, "RAW", "TRAN", "NONE", "MERGIN1", "MERGIN2")
                        .out())
                .contains("1 unfinished transaction(s)")
                .containsPattern("RAW +RAW +4 ");
        assertThat(json("RAW"))
                .containsExactly("INSERT 1 AI 100", "INSERT 2 AI 100", "UPDATE 1 BI 100", "UPDATE 1 AI 999");
        assertThat(json("TRAN")).containsExactly("INSERT 1 AI 100", "COMMIT 0");
        assertThat(root.resolve("NONE")).isEmptyFile();

        raise(bob, 100, 2, 120);
        raise(ann, 100, 1, 130);
        system.command("F ADANUC,AUDINIT,F=100");
        system.awaitConsole("The initial state of file 100 is in the pool: 1 record(s)");
        bob.commit();
        adarpe(finishLog(), cards, "RAW", "TRAN", "NONE", "MERGIN1", "MERGIN2");
        assertThat(json("TRAN")).containsExactly("ISTATE 1 AI 100", "INSERT 2 AI 100", "UPDATE 2 AI 120", "COMMIT 0");
        ann.commit();
        adarpe(finishLog(), cards, "RAW", "TRAN", "NONE", "MERGIN1", "MERGIN2");
        assertThat(json("TRAN")).containsExactly("UPDATE 1 AI 130", "COMMIT 0");
        assertThat(json("RAW")).isEmpty();
    }

    @Test
    void aJobWritesTheBinaryLayout() throws Exception {
        Database ann = database("ANN");
        ann.delete(ann.hold(view(100), hire(ann, 100, "E1", "R")).orElseThrow());
        Files.copy(finishLog(), root.resolve("data/TLOG"));
        String job = """
                //RPE     JOB
                //STEP    EXEC PGM=ADARPE
                //DDCLOG  DD DSN=TLOG,DISP=SHR
                //WHOLE   DD DSN=WHOLE,DISP=(NEW,CATLG),DCB=(RECFM=VB,LRECL=200)
                //BARE    DD DSN=BARE,DISP=(NEW,CATLG),DCB=(RECFM=FB,LRECL=%d)
                //DDKARTE DD *
                ADARPE EXTRACT NAME=A,OUTPUTFILE=WHOLE,SUBSCRIPTIONS=NEW
                ADARPE MODIFICATIONTYPE=DELETE,ISTATE
                ADARPE EXTRACT NAME=B,OUTPUTFILE=BARE,RECORDPREFIX=NO
                ADARPE PAYLOADPREFIX=NO,DESTINATIONS=FEED
                """;
        assertThat(Cli.withInput(job.formatted(4), "submit", root, "-").out())
                .contains("ERROR-126 Write failure on outputfile=BARE for EXTRACT=B", "LRECL is 4");
        Files.deleteIfExists(root.resolve("data/WHOLE"));
        Files.deleteIfExists(root.resolve("data/BARE"));
        assertThat(Cli.withInput(job.formatted(6), "submit", root, "-").code()).isZero();
        assertThat(root.resolve("data/BARE")).hasContent("E1100 E1100 ");
        ByteBuffer whole = ByteBuffer.wrap(Files.readAllBytes(root.resolve("data/WHOLE")));
        assertThat(List.of(
                        (int) whole.getShort(0),
                        whole.limit(),
                        whole.getInt(44),
                        whole.getInt(48),
                        (int) whole.getLong(52),
                        whole.getInt(80)))
                .containsExactly(89, 89, 1420, 100, 1, 5);
        assertThat(new String(whole.array(), ISO_8859_1))
                .contains("DELETE  NEW     OTHER   ANN     SMARTS  ", "B   ")
                .endsWith("E1100");
    }

    @Test
    void anExitRejectsRecordsOrEndsTheRun() throws Exception {
        Outside.cModule(
                Files.writeString(root.resolve("exit.c"), EXIT),
                system.directory.loadlib().resolve("libPICKY.so"));
        Database ann = database("ANN");
        Stream.of("E1", "E2").forEach(id -> hire(ann, 100, id, "R"));
        String cards = "EXTRACT NAME=A,OUTPUTFILE=OUT,DESTINATIONS=FEED,RECORDPREFIX=NO,OUTPUTEXIT=PICKY";
        assertThat(adarpe(finishLog(), cards, "OUT").out()).containsPattern("A +OUT +1 +1");
        hire(ann, 100, "E9", "R");
        assertThat(adarpe(finishLog(), cards, "OUT").err())
                .contains(
                        "ERROR-127 Processing failure by User Exit=PICKY for EXTRACT=A, RC=12 User Exit error code=42");
        assertThat(root.resolve("OUT")).content().endsWith("E1100");
    }

    @Test
    void eachErrorHasItsCause() throws Exception {
        hire(database("ANN"), 100, "E1", "R");
        Path log = finishLog();
        String good = "EXTRACT;NAME=A,OUTPUTFILE=OUT";
        """
                +PAYLOADDATA=MAYBE => ERROR-121 EXTRACT=A: Value must be set to YES or NO for parameter PAYLOADDATA
                +IMAGE=ALL => ERROR-122
                +TRANSACTIONLEVEL=FULL => ERROR-123
                +MODIFICATIONTYPE=(INSERT,READ) => ERROR-124
                +EXTRACT;NAME=B,OUTPUTFILE=OUT => ERROR-125 OUTPUTFILE=OUT has been specified in EXTRACT=A, and EXTRACT=B.
                +EXTRACT;NAME=B,OUTPUTFILE=NODD => ERROR-126 Open failure on outputfile=NODD
                +OUTPUTEXIT=NOLIB => ERROR-126 Load failure on outputexit=NOLIB
                +TRANSACTIONLEVEL=RECORD => ERROR-128
                +PAYLOADPREFIX=NO => ERROR-129
                +DBID=0 => ERROR-132
                +IMGAE=AI => the nearest is IMAGE
                EXTRACT;OUTPUTFILE=OUT => ERROR-134
                +EXTRACT;NAME=A,OUTPUTFILE=TWO => ERROR-135
                +DESTINATIONS=X,X => ERROR-136
                +SUBSCRIPTIONS='X,X' => ERROR-137
                EXTRACT;NAME=A => ERROR-138
                NAME=A => ERROR-139
                """.lines().map(line -> line.split(" => ", 2)).forEach(test -> assertThat(
                        adarpe(log, test[0].replace("+", good + ";"), "OUT"))
                .as(test[0])
                .returns(1, Cli::code)
                .extracting(Cli::err)
                .asString()
                .contains(test[1]));
        assertThat(adarpe(log, good + ",TRANSACTIONLEVEL=TRAN", "OUT", "MERGIN1", "MERGIN2=" + log)
                        .err())
                .contains("ERROR-128", "has not been written by ADARPE");
        assertThat(adarpe(log, good, "OUT", "PRINT=/dev/full").err()).contains("ERROR-130");
        assertThat(adarpe(root.resolve("nothing"), good, "OUT").err()).contains("ERROR-131");
        assertThat(adarpe(root.resolve("parmlib/AUDIT"), good, "OUT").err()).contains("ERROR-133");
        assertThat(root.resolve("OUT")).doesNotExist();
    }

    @Test
    void noLogIsSkippedOrExtractedTwice() throws Exception {
        Database ann = database("ANN");
        List<Path> logs = new ArrayList<>();
        for (String id : List.of("E1", "E2", "E3")) {
            hire(ann, 100, id, "R");
            ann.commit();
            logs.add(finishLog());
        }
        String plain = "EXTRACT NAME=A,OUTPUTFILE=OUT,FORMAT=JSON,DESTINATIONS=FEED";
        Function<Path, Cli> run = log -> adarpe(log, plain + ";TRANSACTIONLEVEL=RECORD", "OUT", "MERGIN1", "MERGIN2");

        assertThat(run.apply(logs.get(0)).code()).isZero();
        assertThat(run.apply(logs.get(0)).err()).contains("ERROR-128", "they have had all of this input");
        assertThat(run.apply(logs.get(2)).err()).contains("ERROR-128", "log 3 comes behind log 1");
        assertThat(json("OUT")).containsExactly("INSERT 1 AI 100");

        Path series = logs.get(0).getParent();
        assertThat(run.apply(series).code()).isZero();
        assertThat(json("OUT")).containsExactly("INSERT 2 AI 100", "INSERT 3 AI 100");
        // As a kill in the middle of a switch leaves it.
        system.command("P AUDIT");
        Files.copy(series.resolve("00000004.tlog"), series.resolve("00000005.tlog"));
        system.command("S AUDIT");
        hire(ann, 100, "E4", "R");
        ann.commit();
        awaitDelivery();
        assertThat(run.apply(series).code()).isZero();
        assertThat(json("OUT")).containsExactly("INSERT 4 AI 100");

        Files.delete(logs.get(1));
        assertThat(adarpe(series, plain, "OUT"))
                .returns(4, Cli::code)
                .matches(result -> result.err().contains("log 3 comes behind log 1"));
    }

    @Test
    void aSlipLosesNoFileAndIsNotSilent() throws Exception {
        hire(database("ANN"), 100, "E1", "R");
        Path log = finishLog();
        byte[] content = Files.readAllBytes(log);
        String one = "EXTRACT NAME=A,OUTPUTFILE=OUT";

        assertThat(adarpe(log, one, "OUT=" + log).err()).contains("it is named twice");
        assertThat(log).hasBinaryContent(content);
        assertThat(adarpe(log, one + ";EXTRACT NAME=B,OUTPUTFILE=TWO", "OUT", "TWO=" + root.resolve("./OUT"))
                        .err())
                .contains("it is named twice");
        assertThat(root.resolve("OUT")).doesNotExist();
        assertThat(adarpe(log, one + ",SUBSCRIPTIONS=PAYROL", "OUT").err())
                .contains("none of its SUBSCRIPTIONS in the log, which has NEW, PAYROLL");
        assertThat(adarpe(log, one + ",DBID=1420,FILE=100,110", "OUT").err()).contains("FILE takes one value");
    }

    @Test
    void aBackoutThatSparesOneFileCommitsOnlyThatOne() throws Exception {
        system.member("AUDIT", """
            SERVER ID=1702
            DESTINATION NAME=FEED,TYPE=FILE
            DESTINATION NAME=LOG
            FORMAT NAME=PAY,FB='AA,AP.'
            SUBSCRIPTION NAME=PAYROLL,DESTINATIONS=(FEED,LOG)
            SFILE DBID=1420,FILE=(100,110),FORMAT=PAY
            """);
        system.command("F AUDIT,REFRESH");
        LinkRoutine link = link("ANN");
        Database ann = new Database(link, DATABASE);
        hire(ann, 100, "E1", "R");
        raise(ann, 110, hire(ann, 110, "E2", "R"), 120);
        assertThat(link.call(new ControlBlock()
                        .command("BT")
                        .database(DATABASE)
                        .file(110)
                        .option(2, 'F')))
                .isZero();
        adarpe(
                finishLog(),
                "EXTRACT NAME=TRAN,OUTPUTFILE=TRAN,FORMAT=JSON,TRANSACTIONLEVEL=TRAN,IMAGE=AI",
                "TRAN",
                "MERGIN1",
                "MERGIN2");
        assertThat(json("TRAN")).containsExactly("INSERT 1 AI 100", "UPDATE 1 AI 120", "COMMIT 0");
        assertThat(search("--file", 100)).contains("INSERT (backed out)");
        assertThat(search("--file", 110)).contains("INSERT", "UPDATE").doesNotContain("backed out");
    }
}
