package rollcall.nucleus.transaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.utility.DatabaseSave;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.svc.security.UtilityGuard;

class DamagedLogTest extends NucleusTestBase {
    private final List<String> warnings = new ArrayList<>();

    private Path log(int number) {
        return LogKind.PROTECTION.path(nucleus.directory.database(1), number);
    }

    /** Commits three changes, and returns the log as a kill leaves it. */
    private String commitAndKill() throws IOException {
        start("");
        for (String name : List.of("FIRST", "SECOND", "THIRD")) {
            update(ann, "AC," + name.length() + ".", name);
            call(ann, block("ET"));
        }
        nucleus.modify("CANCEL");
        return Files.readString(log(1), ISO_8859_1);
    }

    private String salvage() throws IOException {
        try (UtilityPort port =
                UtilityPort.open(nucleus.directory, 1, Purpose.SALVAGE, UtilityGuard.NONE, warnings::add)) {
            assertThat(port.hasLostLog()).isTrue();
        }
        nucleus.start();
        return read(bob, block("L1").isn(1), "AC.");
    }

    @Test
    void aHoleInTheUnsyncedTailIsCutOffAndReported() throws IOException {
        String log = commitAndKill();
        String lastRecords = log.substring(log.indexOf("SECOND"));
        Files.writeString(log(1), log + "\0".repeat(100) + lastRecords, ISO_8859_1);
        nucleus.start();
        assertThat(nucleus.console)
                .contains("RCL0221 " + (100 + lastRecords.length()) + " byte(s) at the end of " + log(1)
                        + " are cut off");
        assertThat(read(bob, block("L1").isn(1), "AC.")).startsWith("THIRD");
    }

    @Test
    void aWrongLastCommitIsRefusedUntilASalvageGivesItUp() throws IOException {
        String log = commitAndKill();
        String damaged = log.substring(0, log.length() - 1) + "?";
        Files.writeString(log(1), damaged, ISO_8859_1);
        assertThatThrownBy(nucleus::start).hasMessageContaining("RCL0202");
        assertThat(salvage()).startsWith("SECOND");
        assertThat(warnings).anyMatch(line -> line.startsWith("RCL0222"));
        assertThat(Files.readString(Path.of(log(1) + ".damaged"), ISO_8859_1)).isEqualTo(damaged);
    }

    @Test
    void aLogThatIsCutShortIsRefused() throws IOException {
        String log = commitAndKill();
        Files.writeString(log(1), log.substring(0, log.indexOf("SECOND")), ISO_8859_1);
        assertThatThrownBy(nucleus::start).hasMessageContaining("RCL0202");
        assertThat(salvage()).startsWith("FIRST");
    }

    @Test
    void withoutItsLogASalvageKeepsTheLastCheckpoint() throws IOException {
        commitAndKill();
        Files.delete(log(1));
        assertThatThrownBy(nucleus::start).hasMessageContaining("RCL0202");
        assertThat(salvage()).startsWith("ANNA");
    }

    @Test
    void aSeriesOfLogsHasNoTornLogInItsMiddle() throws IOException {
        start("");
        nucleus.modify("FEOFPL");
        byte[] first = Files.readAllBytes(log(1));
        Files.write(log(1), Arrays.copyOf(first, first.length - 1));
        assertThatThrownBy(() -> new ProtectionLogs(log(1).getParent()).read(1, (number, record) -> true))
                .hasMessageContainingAll("RCL0202", "00000001.plog");
    }

    @Test
    void aLogThatTheLastSaveNeedsDoesNotGoWithoutAWarning() throws IOException {
        nucleus = new TestNucleus(root, "ADARUN NPLOG=3", TestNucleus.PEOPLE);
        try (UtilityPort port = UtilityPort.open(nucleus.directory, 1)) {
            DatabaseSave.save(port, List.of(), OutputStream.nullOutputStream(), Instant.now());
        }
        start(nucleus);
        assertThat(nucleus.modify("FEOFPL")).doesNotContain("RCL0223");
        assertThat(nucleus.modify("FEOFPL"))
                .contains("RCL0223 Protection log 1, which the last save needs, is deleted at the next switch");
        assertThat(log(1)).exists();
        assertThat(nucleus.modify("FEOFPL")).contains("log 1, which the last save needs, is deleted now");
        assertThat(nucleus.modify("FEOFPL")).doesNotContain("RCL0223");
    }
}
