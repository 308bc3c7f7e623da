package rollcall.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Encodings;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.message.NoticeException;
import rollcall.products.racf.RepositoryFile;
import rollcall.smarts.setup.SystemCreation;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.LoginFile;
import rollcall.testing.cli.Cli;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** After a power cut or a failed write, a directory has a whole system, or none and takes another {@code init}. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class InitPowerCutTest {
    private static final SystemCreation PLAIN =
            new SystemCreation(7, false, false, true, Optional.of(CodePage.of(Encodings.named("IBM273"))));
    private static final SystemCreation FULL = new SystemCreation(1, true, true, true, Optional.empty());

    private static final class Init implements PowerCuts.Trial {
        final SystemCreation creation;
        final Path root;
        final long seed;
        final Map<String, String> whole;
        boolean reported;

        Init(SystemCreation creation, Path directory, long seed, Map<String, String> whole) {
            this.creation = creation;
            root = directory.resolve("new/system");
            this.seed = seed;
            this.whole = whole;
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            if (seed % 2 == 1) {
                disk.failOnceAfter(new SplittableRandom(seed).nextInt(100));
            }
            try {
                creation.createIn(new SystemDirectory(root, disk));
            } catch (IOException | UncheckedIOException | NoticeException e) {
                if (seed % 2 == 0) {
                    throw e;
                }
                if (isSystem()) {
                    return;
                }
                creation.createIn(new SystemDirectory(root, disk));
            }
            reported = true;
        }

        private boolean isSystem() {
            return catchThrowable(() -> DirectoryParameter.systemAt(root)) == null;
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            if (!reported && !isSystem()) {
                creation.createIn(new SystemDirectory(root, disk));
            }
            assertThat(isSystem()).isTrue();
            assertThat(contentsOf(creation, new SystemDirectory(root, disk))).isEqualTo(whole);
        }
    }

    private static List<Path> entriesOf(Path root) throws IOException {
        try (Stream<Path> entries = Files.walk(root)) {
            return entries.filter(path -> !path.toString().endsWith(".part")).toList();
        }
    }

    private static Map<String, String> contentsOf(SystemCreation creation, SystemDirectory system) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (Path entry : entriesOf(system.root())) {
            String name = system.nameOf(entry);
            if (!name.matches("(db|security|run)/.*|operator.credentials")) {
                contents.put(
                        name,
                        Files.isDirectory(entry) ? "" : Integer.toString(Arrays.hashCode(Files.readAllBytes(entry))));
            }
        }
        contents.put("login", LoginFile.read(LoginFile.of(system)).password().replaceAll("\\p{XDigit}", "x"));
        try (UtilityPort port = UtilityPort.openExisting(system, creation.database(), UtilityGuard.NONE, any -> {})) {
            port.files().forEach(file -> contents.put("file " + file.number(), Long.toString(file.records())));
        }
        if (creation.secure()) {
            contents.put(
                    "users",
                    new RepositoryFile(system)
                            .current()
                            .entries("USER")
                            .keySet()
                            .toString());
        }
        return contents;
    }

    private static PowerCuts cutsOf(SystemCreation creation, Path model) throws Exception {
        SimulatedDisk disk = new SimulatedDisk(0);
        SystemDirectory system = new SystemDirectory(model.resolve("system"), disk);
        creation.createIn(system);
        for (Path entry : entriesOf(system.root())) {
            // The locks and the counter hold nothing that has to last, and LMDB writes its own files.
            assertThat(disk.hasWritten(entry)
                            || entry.getFileName().toString().matches("lock|in-use|opening|generation|.*[.]mdb"))
                    .as(entry + " has gone through the disk")
                    .isTrue();
        }
        Map<String, String> whole = contentsOf(creation, system);
        return new PowerCuts((directory, seed) -> new Init(creation, directory, seed, whole));
    }

    @Test
    @Tag("slow")
    void aSystemIsWholeOrCanBeMadeAgain(@TempDir Path model) throws Exception {
        cutsOf(PLAIN, model).sweep(PowerCuts.SEEDS);
    }

    @Test
    @Tag("slow")
    void aSecureDemoIsNeverLeftWithoutItsSecurity(@TempDir Path model) throws Exception {
        cutsOf(FULL, model).sweep(PowerCuts.SEEDS / 20);
    }

    @Test
    @Tag("slow")
    void eachSyncIsNeeded(@TempDir Path model) throws Exception {
        // The two that are not tried sync the system's directory, as later steps do again before the end is reported.
        NeededSyncs.assertEachPreventsALoss(
                cutsOf(PLAIN, model),
                "SystemCreation|NewSystem|Parmlib",
                "directory AtomicFile.commit from SystemCreation.begin",
                "directory Disk.createDirectories from NewSystem.create");
    }

    @Test
    void anUnfinishedSystemIsRefusedAndTheUsersMembersAreNeverRemoved(@TempDir Path root) throws IOException {
        Path own =
                Files.writeString(Files.createDirectory(root.resolve("parmlib")).resolve("HTTP"), "* mine");
        SimulatedDisk disk = new SimulatedDisk(0);
        disk.cutPowerAfter(20);
        assertThat(catchThrowable(() -> PLAIN.createIn(new SystemDirectory(root, disk))))
                .isNotNull();

        assertThat(Cli.run("start", root).err()).contains("'rollcall init' has not finished here");
        assertThat(Cli.run("init", root).err()).contains("its files lie among yours");
        assertThat(own).hasContent("* mine");
    }

    @Test
    void aLoginThatWasWrittenSurvivesAndIsForItsOwnerAlone() throws Exception {
        PowerCuts cuts = new PowerCuts((root, seed) -> new PowerCuts.Trial() {
            boolean written;

            @Override
            public void work(SimulatedDisk disk) throws IOException {
                LoginFile.create(new SystemDirectory(root, disk));
                written = true;
            }

            @Override
            public void check(SimulatedDisk disk) throws IOException {
                Path file = LoginFile.of(new SystemDirectory(root));
                if (written || Files.exists(file)) {
                    assertThat(file).content(ISO_8859_1).matches("OPERATOR:\\p{XDigit}{32}\n");
                }
                if (written) {
                    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                            .isEqualTo("rw-------");
                }
            }
        });
        cuts.sweep(PowerCuts.SEEDS);
        NeededSyncs.assertEachPreventsALoss(cuts, "");
    }
}
