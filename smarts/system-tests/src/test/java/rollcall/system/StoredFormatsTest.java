package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.nucleus.utility.ListCheck;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.LoginFile;
import rollcall.testing.cli.Cli;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;
import rollcall.testing.system.TestSystem;
import rollcall.testing.web.Http;

/**
 * Systems as each format version has stored them. A sample is never made again; a new version adds one. That of format 1 has security,
 * and was killed after it had archived two of its five records, so its store lacks what its logs have. That of format 2 is
 * the same system, migrated, and killed after a load of file 3.
 */
class StoredFormatsTest {
    @RegisterExtension
    final TestSystem system = new TestSystem();

    @TempDir
    Path root;

    private void unpack(String name, Path root) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("/stored/" + name))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectories(root.resolve(entry.getName()));
                } else {
                    Files.copy(zip, root.resolve(entry.getName()));
                }
            }
        }
    }

    private String run(String input, Object... arguments) {
        Cli result = Cli.withInput(
                input,
                Stream.concat(Stream.of(arguments), Stream.of("--credentials", LoginFile.of(system.directory)))
                        .toArray());
        assertThat(result.code()).as(result.out() + result.err()).isZero();
        return result.out();
    }

    private List<String> rows(int file) {
        return run("", "unload", root, "--file", file).lines().toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSampleOpensWhole(int format) throws Exception {
        List<String> all = IntStream.rangeClosed(1, 5)
                .mapToObj(number ->
                        "{\"ISN\":%d,\"AA\":%<d,\"AB\":\"%s\",\"AC\":[%1$d,-%1$d],\"PG\":[{\"PA\":%1$d}],\"LB\":\"%s\"}"
                                .formatted(
                                        number, number < 3 ? "OLD" : "NEW", "x".repeat(number == 4 ? 40_000 : number)))
                .toList();
        unpack("format-" + format + ".zip", root);
        system.directory = new SystemDirectory(root);
        run("RDEF ADASEC REV*.** UACC(READ)\nPE CMD00001.FIL00241 CL(ADASEC) ID(OPERATOR)", "racf", root, "-");
        // The stored hash has been proved, and would cost seconds at each further call.
        run(
                "SETR PASSWORD(ITERATIONS(1000))\nALU OPERATOR NOEXPIRED PHRASE('"
                        + LoginFile.read(LoginFile.of(system.directory)).password() + "')",
                "racf",
                root,
                "-");
        assertThat(run("REPORT TITLE=CALLS\nDISPLAY CMD\nSUM COMMANDS", "review", root, "-", "--format", "csv"))
                .contains("OP,");
        system.start();
        assertThat(system.console()).contains("RCL0208");
        assertThat(rows(1)).isEqualTo(all.subList(2, 5));
        if (format > 1) {
            assertThat(rows(3)).isEqualTo(all);
        }
        run("", "adaval", root);
        assertThat(run("", "audit", "verify", root)).contains("are whole");
        assertThat(run("", "audit", "search", root, "--type", "delete")).contains("AA=1", "AA=2");
        assertThat(system.command("F REVIEW,VH,PAST,FORMAT=CSV")).contains("E1,2");
        assertThat(system.command("F REVIEW,ST,PAST")).contains("is started");
        assertThat(Http.asOperator(system).get("/zosmf/restjobs/jobs").body()).contains("KEPT", "CC 0000");
        assertThat(system.command("F DAEMON,ADR ACTIVITIES")).containsPattern("P/A +COMPLETED");
        system.command("F DAEMON,ADR RECALL,V,1");
        system.awaitConsole("is completed");
        assertThat(rows(1)).isEqualTo(all);
        run("", "adalod", root, "LOAD", "FILE=2", "USERISN=YES", "--in", root.resolve("data/UNLOAD"));
        assertThat(rows(2)).isEqualTo(all);
        run("", "adasav", root, "RESTORE", "FILES=1", "OVERWRITE", "--in", root.resolve("data/SAVE"));
        assertThat(rows(1)).isEqualTo(all);
    }

    @Test
    void theMigrationOfAStoreSurvivesAPowerCutAtAnyPoint() throws Exception {
        new PowerCuts((directory, seed) -> {
                    unpack("format-1.zip", directory);
                    return new PowerCuts.Trial() {
                        @Override
                        public void work(SimulatedDisk disk) throws IOException {
                            UtilityPort.open(new SystemDirectory(directory, disk), 1)
                                    .close();
                        }

                        @Override
                        public void check(SimulatedDisk disk) throws IOException {
                            try (UtilityPort port = UtilityPort.open(new SystemDirectory(directory, disk), 1)) {
                                assertThat(ListCheck.of(port, 1, fault -> {}))
                                        .returns(3L, ListCheck.Result::records)
                                        .returns(0L, ListCheck.Result::faults);
                            }
                        }
                    };
                })
                .sweep(PowerCuts.SEEDS / 4);
    }
}
