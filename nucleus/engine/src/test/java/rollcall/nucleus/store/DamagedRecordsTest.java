package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.nucleus.fixture.Calls.batch;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.utility.DatabaseSave;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.ListCheck;
import rollcall.nucleus.utility.UtilityPort;

class DamagedRecordsTest extends NucleusTestBase {
    private static final String LAYOUT = "1,KY,2,A,DE,UQ\n1,NM,8,A\n1,LB,0,A,LB,NU";

    private Path store() {
        return nucleus.directory.database(1).resolve("data.mdb");
    }

    /** Flips a bit wherever the store has a text. */
    private void damage(String text) throws IOException {
        String bytes = Files.readString(store(), ISO_8859_1);
        assertThat(bytes).contains(text);
        Files.writeString(store(), bytes.replace(text, (char) (text.charAt(0) ^ 1) + text.substring(1)), ISO_8859_1);
    }

    private void loadAndDamage(String text) throws IOException {
        nucleus = new TestNucleus(
                root,
                "",
                LAYOUT,
                "{'KY':'K1','NM':'FIRST'}{'KY':'K2','NM':'SECOND','LB':'" + "x".repeat(40_000)
                        + "LARGE'}{'KY':'K3','NM':'THIRD'}");
        damage(text);
        start(nucleus);
    }

    @Test
    void aDamagedRecordGivesResponse177AndIsNamedOnce() throws IOException {
        loadAndDamage("SECOND");
        assertThat(read(ann, block("L1").isn(2), "NM.")).isEqualTo("rsp 177/0");
        assertThat(write(ann, block("A1").isn(2).option(1, 'H'), "KY.", "K9")).isEqualTo("rsp 177/0");
        assertThat(find(ann, block("S1"), "NM,5.", "THIRD")).isEqualTo("rsp 177/0");
        assertThat(read(bob, block("L1").isn(3), "KY.")).isEqualTo("K3");
        assertThat(nucleus.console).containsOnlyOnce("RCL0217 File 11 ISN 2 is damaged");
    }

    @Test
    void aSequenceGoesOnAfterADamagedRecord() throws IOException {
        loadAndDamage("SECOND");
        assertThat(readAll(ann, block("L2").commandId("PHYS"), "KY.")).isEqualTo("K1 rsp 177/0 K3");
        assertThat(readAll(ann, block("L3").commandId("LOGI").additions1("KY"), "KY."))
                .isEqualTo("K1 rsp 177/0 K3");
        assertThat(readAll(ann, block("L9").commandId("HIST").additions1("KY"), "KY."))
                .isEqualTo("K1 rsp 177/0 K3");
        ControlBlock multifetch = block("L2").commandId("MANY").option(1, 'M');
        assertThat(batch(ann, multifetch, "KY.", 20, 5)).isEqualTo("K1 2:0:1:0 0:177:2:0");
        assertThat(batch(ann, multifetch, "KY.", 20, 5)).startsWith("K3 2:0:3:0");
    }

    @Test
    void aDamagedLargeObjectCostsOnlyThatPartOfIt() throws IOException {
        loadAndDamage("LARGE");
        assertThat(read(ann, block("L1").isn(2), "KY,LB(1,3).")).isEqualTo("K2xxx");
        assertThat(read(ann, block("L1").isn(2), "LB(40001,5).")).isEqualTo("rsp 177/0");
        assertThat(nucleus.console).contains("RCL0217 File 11 ISN 2 is damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SECOND", "LARGE"})
    void noUtilityPassesOverDamageButTheSalvage(String text) throws IOException {
        loadAndDamage(text);
        nucleus.modify("HALT");
        assertThatThrownBy(() -> TestNucleus.unload(nucleus.directory)).hasMessage("RCL0217 File 11 ISN 2 is damaged");
        try (UtilityPort port = UtilityPort.open(nucleus.directory, 1)) {
            assertThatThrownBy(() -> DatabaseSave.save(port, List.of(), OutputStream.nullOutputStream(), Instant.now()))
                    .hasMessage("RCL0217 File 11 ISN 2 is damaged");
            List<String> faults = new ArrayList<>();
            ListCheck.of(port, 11, faults::add);
            assertThat(faults).containsExactly("file 11: ISN 2 is damaged");
            assertThat(FileChanges.salvage(port, 11).damaged()).containsExactly(2L);
            assertThat(ListCheck.of(port, 11, faults::add)).isEqualTo(new ListCheck.Result(11, 2, 2, 0));
        }
        assertThat(TestNucleus.unload(nucleus.directory))
                .contains("FIRST", "THIRD")
                .hasLineCount(2);
    }

    @Test
    void aRestartMendsADamagedRecordThatTheLogHas() throws IOException {
        start(new TestNucleus(root, "", LAYOUT, "{'KY':'K1','NM':'FIRST'}"));
        update(ann, "KY.", "K7");
        call(ann, block("ET"));
        nucleus.modify("CANCEL");
        damage("FIRST");
        nucleus.start();
        assertThat(read(bob, block("L1").isn(1), "KY,NM.")).isEqualTo("K7FIRST___");
        assertThat(readAll(bob, block("L9").commandId("HIST").additions1("KY"), "KY."))
                .isEqualTo("K7");
    }

    @Test
    void aRecordWhoseIsnIsDamagedIsNotTakenForAMissingOne() throws IOException {
        nucleus = new TestNucleus(root, "", "1,NM,8,A", "{'ISN':1,'NM':'FIRST'}{'ISN':66,'NM':'SECOND'}");
        damage("B\7SECOND");
        start(nucleus);
        assertThat(read(ann, block("L1").isn(66), "NM.")).isEqualTo("rsp 177/0");
    }
}
