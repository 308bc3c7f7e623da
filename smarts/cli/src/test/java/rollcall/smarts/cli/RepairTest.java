package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.channel.Connection;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

/** What an operator does about damage, and what happens when a utility and a nucleus want a database at once. */
class RepairTest extends SystemTestBase {
    private Cli load(String rows) throws IOException {
        return Cli.run(
                "load",
                root,
                "--file",
                2,
                "--replace",
                "--layout",
                Files.writeString(root.resolve("a.fdt"), "1,NM,8,A"),
                Files.writeString(root.resolve("a.csv"), "NM\n" + rows));
    }

    private Path store() {
        return system.directory.database(1).resolve("data.mdb");
    }

    @Test
    void aDamagedRecordStopsEveryReadingUntilItIsSalvaged() throws IOException {
        load("FIRST\nSECOND\nTHIRD");
        Files.writeString(store(), Files.readString(store(), ISO_8859_1).replace("SECOND", "SECONE"), ISO_8859_1);

        for (Cli refused : List.of(
                Cli.run("unload", root, "--file", 2),
                Cli.run("adasav", root, "SAVE", "--out", root.resolve("a.sav")),
                Cli.run("adaval", root))) {
            assertThat(refused.code()).isGreaterThan(0);
            assertThat(refused.out() + refused.err())
                    .containsPattern("ile 2:? ISN 2 is damaged")
                    .doesNotContain("SECONE");
        }
        Cli salvage = Cli.run("adadbs", root, "SALVAGE");
        assertThat(salvage.code()).isEqualTo(4);
        assertThat(salvage.out()).contains("file 2: ISN 2 is damaged").containsPattern("1 +2 +0\n +2 +2 +1");
        assertThat(Cli.run("unload", root, "--file", 2).out())
                .isEqualTo("{\"ISN\":1,\"NM\":\"FIRST\"}\n{\"ISN\":3,\"NM\":\"THIRD\"}\n");
        assertThat(Cli.run("adadbs", root, "SALVAGE").code()).isZero();
    }

    @Test
    void aRestoreAndTheLogsReplaceADamagedStore() throws Exception {
        Cli.run("adasav", root, "SAVE", "--out", root.resolve("a.sav"));
        system.start();
        Cli.run("run", root, "DO", "SET 1 7 ET");
        assertThat(Cli.run("adadbs", root, "COMPACT").err()).contains("RCL0203", "ADAEND");
        system.command("F ADANUC,ADAEND");
        Files.write(store(), Arrays.copyOf(Files.readAllBytes(store()), 10_000));

        assertThat(system.command("S ADANUC")).contains("RCL0204", "it is cut short");
        assertThat(Cli.run("adasav", root, "RESTORE", "OVERWRITE", "--in", root.resolve("a.sav"))
                        .err())
                .contains("RCL0225");
        assertThat(Cli.run("adares", root, "REGENERATE").code()).isZero();
        assertThat(Cli.run("adadbs", root, "COMPACT").out()).startsWith("The store had");
        assertThat(Cli.run("unload", root, "--file", 1).out()).contains("\"BA\":7");
    }

    @Test
    void aNucleusWaitsForAUtilityAndALoadForTheNucleus() throws Exception {
        system.start();
        system.command("F ADANUC,ADAEND");
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            Future<Cli> load;
            UtilityPort first = UtilityPort.open(system.directory, 1);
            try (first) {
                Future<String> unused = threads.submit(() -> system.command("S ADANUC"));
                system.awaitConsole("RCL0226");
                load = threads.submit(() -> load("LATE"));
            }
            assertThat(load.get().code()).as(load.get().err()).isZero();
            assertThat(system.command("F ADANUC,DFILES=2")).contains("ADAN31");
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void aRequestThatFailsInsideTheNucleusCostsOnlyItsUtility() throws Exception {
        system.start();
        for (int attempt = 0; attempt < 2; attempt++) {
            try (Connection utility =
                    Connection.open(system.directory.run(), "utility.1").orElseThrow()) {
                utility.send('?', "SECRET");
                assertThat(utility.receive().text()).startsWith("RCL0227");
            }
        }

        assertThat(Cli.run("run", root, "DO", "GET 1").out()).isEqualTo("100\n");
        assertThat(system.console()).contains("RCL0220", "ABE0015");
        try (Stream<Path> spool = Files.list(system.directory.spool())) {
            assertThat(spool.filter(file -> file.toString().contains("DUMP")))
                    .singleElement(InstanceOfAssertFactories.PATH)
                    .content()
                    .contains("IllegalArgumentException", "UtilitySession")
                    .doesNotContain("utility request");
        }
    }
}
