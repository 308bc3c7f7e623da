package rollcall.smarts.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

class UtilitiesTest extends SystemTestBase {
    private static final String PERMITS = """
            {"ISN":2,"AA":"P2","AB":"Oslo","AP":[{"AQ":1},{"AQ":2}]}
            {"ISN":5,"AA":"P1","AB":"Oslo","AP":[]}
            """;

    @BeforeEach
    void loadPermits() throws IOException {
        assertThat(Cli.withInput(
                                PERMITS,
                                "load",
                                root,
                                "--file",
                                2,
                                "--layout",
                                file("p.fdt", "1,AA,2,A,DE,UQ\n1,AB,8,A ; city\n1,AP,PE\n2,AQ,1,U"),
                                "--keep-isns",
                                "-")
                        .code())
                .isZero();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(root.resolve(name), text);
    }

    /** Words are split at blanks, and an at sign stands for the system's directory. */
    private Cli call(String line) {
        return Cli.run((Object[])
                line.replaceFirst("( |$)", " @$1").replace("@", root.toString()).split(" "));
    }

    private String succeed(String line) {
        Cli result = call(line);
        assertThat(result.code()).as(result.toString()).isZero();
        return result.out();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileGoesThroughTheWholeChainUnchanged(boolean up) throws IOException {
        if (up) {
            system.start();
        }
        succeed("adauld FILE=2 --out @/u");
        succeed("adacmp DECOMPRESS ISN UACODE=37 --in @/u --out @/d");
        succeed("adacmp COMPRESS USERISN UACODE=37 FDT=2 --in @/d --out @/c");
        assertThat(call("adalod LOAD FILE=3 USERISN=YES NAME=COPY MAXISN=100 --in @/c")
                        .err())
                .contains("no effect: MAXISN");
        assertThat(succeed("unload --file 3")).isEqualTo(PERMITS);
        assertThat(succeed("adarep FILE=3-9 CPLIST"))
                .containsPattern("3  COPY .* 2 +5 ")
                .containsPattern("LOADED +3")
                .containsPattern("AB +city +8 +A")
                .doesNotContain("File 2");
        assertThat(succeed("adaval")).containsPattern("3 +2 +2 +0").contains("agree");

        succeed("adauld FILE=2 SORTSEQ=AA NUMREC=1 --out @/u");
        succeed("load --file 4 @/u");
        assertThat(succeed("unload --file 4"))
                .startsWith("{\"ISN\":1,\"AA\":\"P1\"")
                .hasLineCount(1);
    }

    @Test
    void aRunningNucleusSeesEachChangeOfAFileAtOnce() throws Exception {
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            Database database = new Database(link, 1);
            Field.Single<String> city = Field.text("AB", 8);
            succeed("adadbs NEWFIELD FILE=2 FNDEF=02,AR,1,A FNDEF=01,AZ,3,U,DE");
            succeed("adainv INVERT FILE=2 FIELD=AB SUPDE=S1=AA(1,2),AB(1,2)");
            assertThat(database.readBy(View.of(2, city), city, "A")).hasSize(2);
            assertThat(database.count(View.of(2, city), Field.text("S1", 4).is("P1Os")))
                    .isEqualTo(1);
            assertThat(succeed("unload --file 2"))
                    .startsWith(
                            "{\"ISN\":2,\"AA\":\"P2\",\"AB\":\"Oslo\",\"AP\":[{\"AQ\":1,\"AR\":\"\"},{\"AQ\":2,\"AR\":\"\"}],\"AZ\":0}");

            ControlBlock sequence = new ControlBlock()
                    .command("L3")
                    .database(1)
                    .file(2)
                    .commandId("SEQ1")
                    .additions1("AB");
            assertThat(link.call(sequence, AdabasBuffer.format("AA."), AdabasBuffer.record(2)))
                    .isZero();
            succeed("adadbs RELEASE FILE=2 DESCRIPTOR=AB DESCRIPTOR=S1 RENAME FILE=2 NAME=PERMITS");
            assertThat(link.call(sequence, AdabasBuffer.format("AA."), AdabasBuffer.record(2)))
                    .isNotIn(0, 148);

            database.hold(View.of(2, city), 2);
            assertThat(call("adadbs DELETE FILE=2").err()).contains("RCL0207", "DHQ");
            database.commit();
            assertThat(succeed("adadbs OPERCOM LOCKU=2 DSTAT")).contains("L3=");
            assertThat(succeed("adadbs REFRESH FILE=2 OPERCOM UNLOCKU=2")).contains("with 2 record(s): emptied");
            assertThat(database.read(View.of(2, city), 2)).isEmpty();
            succeed("adadbs DELETE FILE=2");
            assertThatThrownBy(() -> database.read(View.of(2, city), 2)).hasMessageContaining("17");
        }
    }

    @Test
    void aCopyIsGivenUpIfUsersChangeTheFileMeanwhile() throws Exception {
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost());
                UtilityPort port = UtilityPort.open(system.directory, 1)) {
            Database database = new Database(link, 1);
            AtomicInteger requests = new AtomicInteger();
            port.beforeEachRequest(() -> {
                if (requests.incrementAndGet() == 4) {
                    database.delete(
                            database.hold(View.of(2, Field.text("AA", 2)), 2).orElseThrow());
                    database.commit();
                }
            });
            assertThatThrownBy(() -> FileChanges.redefine(port, 2, old -> FdtParser.parse(old + "\nS9=AA(1,1)")))
                    .hasMessageContaining("F ADANUC,LOCKU=2");
        }
        assertThat(succeed("unload --file 2")).hasLineCount(1);
    }

    @Test
    void anAppendIsGivenUpIfAUserTakesItsIsnMeanwhile() throws Exception {
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost());
                UtilityPort port = UtilityPort.open(system.directory, 1);
                FileLoad load = FileLoad.appendTo(port, 2)) {
            load.add(new InputRecord(Location.of("data"), OptionalLong.empty(), new FileRecord(load.fdt())));
            Database database = new Database(link, 1);
            database.store(View.of(2, Field.text("AA", 2)).newRow().with(Field.text("AA", 2), "P9"));
            database.commit();
            assertThatThrownBy(load::finish).hasMessageContaining("F ADANUC,LOCKU=2");
        }
        assertThat(succeed("unload --file 2")).hasLineCount(3).contains("P9");
    }

    @Test
    void appendingKeepsWhatFitsOnlyIfRejectsAreAskedFor() throws IOException {
        file("more.csv", "AA,city\nP3,Rome\nP1,Again\nP4,Far too long\nP5,Bern\n");
        assertThat(call("load --file 2 --append @/more.csv").err()).contains("more.csv line");
        assertThat(succeed("unload --file 2")).isEqualTo(PERMITS);
        assertThat(call("load --file 2 --append --rejects @/bad.csv @/more.csv").code())
                .isEqualTo(4);
        assertThat(succeed("unload --file 2 --format csv --long-names"))
                .contains("ISN,AA,city,", "\n6,P3,Rome,", "\n7,P5,Bern,")
                .hasLineCount(5);
        assertThat(root.resolve("bad.csv"))
                .content()
                .contains("line 3: field AA must be unique", "line 4: field AB (city)")
                .hasLineCount(3);
        succeed("adaval");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            adacmp FNDEF=01,AA,1,A --in @/empty --out @/out | empty: the file is empty
            adalod LOAD FILE=9 --in @/empty                 | empty: the file is empty
            adalod LOAD FILE=9 --in @/p.fdt                 | it is not compressed
            adalod FILE=9 --in @/empty                      | takes one of these functions: LOAD, UPDATE
            adasav RESTORE OVERWRITE --in @/empty           | empty: the file is empty
            adares REGENERATE                               | it has not been restored
            adauld FILE=9 --out @/out                       | RCL0205
            adauld FILE=2                                   | DDOUT1: it is missing; this DD is for the unloaded records; give --out FILE
            adainv INVERT FILE=2 FIELD=AB,UQ                | ISN 5: field AB (city) must be unique, and an earlier record has 'Oslo' too
            adadbs NEWFIELD FILE=2 FNDEF=01,AA,1,A          | AA is defined twice
            adadbs REFRESH FILE=2 DELETE FLIE=2             | DELETE needs FILE=number, not FLIE
            adadbs OPERCOM DSTAT                            | needs an active nucleus
            adaval --db 7                                   | there is no database 7 here
            """)
    void aFailureSaysWhyAndChangesNothing(String line, String cause) throws IOException {
        file("empty", "");
        file("out", "kept");
        Cli result = call(line);
        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains(cause);
        assertThat(succeed("unload --file 2")).isEqualTo(PERMITS);
        assertThat(root.resolve("out")).hasContent("kept");
    }

    private String contents(Path of) {
        return Stream.of(1, 2, 3)
                        .map(file -> Cli.run("unload", of, "--file", file).out())
                        .collect(joining("--\n"))
                + Cli.run("adarep", of).out().replaceAll("Database.*|\\d{4}-\\S+| \\d+ +\\d+\n", "");
    }

    @Test
    void aSaveUnderLoadRestoredAndRegeneratedEqualsTheLiveDatabase(@TempDir Path spare) throws Exception {
        Cli.run("load", root, "--file", 3, "--layout", file("n.fdt", "1,AA,4,F,DE\n1,LO,0,A,LB,NU"));
        system.member("ADARUN", "ADARUN ADATCP=NO,PLOGSIZE=512,NPLOG=9999").start();
        Field.Single<Long> number = Field.number("AA");
        Field.Single<String> large = Field.longText("LO");
        View view = View.of(3, number, large);
        AtomicInteger rounds = new AtomicInteger();
        AtomicBoolean going = new AtomicBoolean(true);
        List<CompletableFuture<Void>> users = IntStream.range(0, 3)
                .mapToObj(user -> CompletableFuture.runAsync(
                        () -> {
                            Random random = new Random(user);
                            try (LinkRoutine link = system.space.core().link("U" + user, new BlockingHost())) {
                                Database database = new Database(link, 1);
                                for (long mine = database.store(view.newRow()); going.get(); rounds.incrementAndGet()) {
                                    database.store(view.newRow().with(number, random.nextLong(100)));
                                    database.hold(view, mine)
                                            .ifPresent(row -> database.update(
                                                    row.with(large, "x".repeat(random.nextInt(40_000)))));
                                    (rounds.get() > 9 && random.nextInt(4) == 0
                                                    ? (Runnable) database::backout
                                                    : (Runnable) database::commit)
                                            .run();
                                }
                            }
                        },
                        task -> new Thread(task).start()))
                .toList();
        try (LinkRoutine link = system.space.core().link("SLOW", new BlockingHost())) {
            Database slow = new Database(link, 1);
            slow.store(view.newRow().with(number, 4711L));
            eventually(() -> assertThat(rounds).hasValueGreaterThan(100));
            succeed("adasav SAVE --out @/save");
            int atSave = rounds.get();
            succeed("adadbs NEWFIELD FILE=2 FNDEF=01,AZ,1,A REFRESH FILE=1");
            eventually(() -> assertThat(rounds).hasValueGreaterThan(atSave + 100));
            slow.commit();
        } finally {
            going.set(false);
            users.forEach(CompletableFuture::join);
        }
        String live = contents(root);
        Cli.run("init", spare);
        Cli.run("adasav", spare, "RESTORE", "--in", root.resolve("save"));
        assertThat(contents(spare)).isNotEqualTo(live).doesNotContain("\"AA\":4711");
        assertThat(Cli.run("adares", spare, "REGENERATE", "--in", root.resolve("db/001/plog"))
                        .code())
                .isZero();
        assertThat(contents(spare)).isEqualTo(live).contains("\"AA\":4711");
        assertThat(Cli.run("adaval", spare).code()).isZero();

        system.space.requestEnd(false);
        system.space.returnCode().join();
        Files.delete(root.resolve("db/001/data.mdb"));
        succeed("adasav RESTORE --in @/save");
        succeed("adares REGENERATE");
        assertThat(contents(root)).isEqualTo(live);
    }

    private Instant book(long balance) {
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            Database database = new Database(link, 1);
            database.update(database.hold(View.of(1, Field.number("BA")), 1)
                    .orElseThrow()
                    .with(Field.number("BA"), balance));
            database.commit();
        }
        return Instant.now();
    }

    @Test
    void regeneratingStopsAtATimeAndGoesOnFromThere() throws Exception {
        system.start();
        succeed("adasav SAVE FILES=1 --out @/save");
        Instant first = book(1);
        Instant second = book(2);
        book(3);
        Cli.withInput("BA\n9\n", "load", root, "--file", 1, "--replace", "-");
        assertThat(call("adasav RESTORE --in @/save").err()).contains("OVERWRITE");
        succeed("adasav RESTORE OVERWRITE --in @/save");
        assertThat(succeed("adares REGENERATE UNTIL=" + first)).startsWith("1 transaction(s)");
        assertThat(succeed("unload --file 1")).contains("\"BA\":1}");
        succeed("adares REGENERATE UNTIL=" + second);
        assertThat(succeed("unload --file 1")).contains("\"BA\":2}");
        assertThat(call("adares REGENERATE"))
                .returns(8, Cli::code)
                .extracting(Cli::err)
                .asString()
                .contains("when file 1 was loaded");
        assertThat(succeed("unload --file 1")).contains("\"BA\":3}");

        succeed("adasav RESTORE OVERWRITE --in @/save");
        book(50);
        assertThat(call("adares REGENERATE").err()).contains("RCL0216 File 1 ISN 1");
    }

    @Test
    void filesThatAreRestoredOneByOneAreRegeneratedTogetherAndLaterWorkIsNotLostInSilence() throws Exception {
        system.start();
        succeed("adasav SAVE --out @/first --dd DDDUAL1=@/save");
        book(1);
        succeed("adasav RESTORE FILES=1 OVERWRITE --in @/save");
        succeed("adasav RESTORE FILES=2 OVERWRITE --in @/save");
        assertThat(succeed("adares REGENERATE")).contains("1 change(s) regenerated in file 1, 2");
        book(2);
        succeed("adasav RESTORE OVERWRITE --in @/save");
        assertThat(call("adares REGENERATE"))
                .returns(8, Cli::code)
                .extracting(Cli::err)
                .asString()
                .contains("Users have made changes since then");
    }

    @Test
    void aLoadSkipsColumnsOnRequestAndKeepsFixedCounts() throws IOException {
        file("in.csv", "AA1,Remarks\nx,none\n");
        file("fixed.fdt", "1,AA,1,A,NU,MU(3)");
        assertThat(call("load --file 5 --layout @/fixed.fdt @/in.csv").err()).contains("--skip-unknown");
        assertThat(call("load --file 5 --layout @/fixed.fdt @/in.csv --rejects @/in.csv")
                        .code())
                .isEqualTo(2);
        succeed("load --file 5 --layout @/fixed.fdt --skip-unknown @/in.csv");
        assertThat(succeed("unload --file 5 --framing none")).isEqualTo("x  ");
    }

    @Test
    void aSaveThatIsCutOffRestoresNothing() throws IOException {
        succeed("adasav SAVE --out @/save");
        byte[] save = Files.readAllBytes(root.resolve("save"));
        Files.write(root.resolve("save"), Arrays.copyOf(save, save.length - 5));
        succeed("adadbs REFRESH FILE=1");
        assertThat(call("adasav RESTORE OVERWRITE --in @/save").err()).contains("cut off");
        assertThat(succeed("unload --file 1")).isEmpty();
    }
}
