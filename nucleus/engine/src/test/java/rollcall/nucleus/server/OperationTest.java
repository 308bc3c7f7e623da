package rollcall.nucleus.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.bytes;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.storage.files.LogReader;

class OperationTest extends NucleusTestBase {
    private static final String OK = "rsp 0/0";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DUQA            | ADAN11 .* 00000002 +JOB +BOB +UPD +1 +0 +0 +WAITING
            DUQE=X'1'       | ADAN11 .* 00000001 +JOB +ANN +MINE +UPD +2 +1
            DUQE=X'9'       | ADAN34
            DUQE=nonsense   | ADAN43
            DAUQ            | ADAN11 .*ANN
            DCQ             | ADAN14 .* BOB +HI +11 +WAITING
            DHQA            | ADAN08 .* 11 +1 +JOB +ANN +1 +EXCLUSIVE
            DNH             | ADAN06 .* = 1
            DNU             | ADAN09 .* = 2
            DNC             | ADAN13 .* = 1
            DRES            | ADAN28 .* Hold queue +500 +1 +1
            DFILES=11       | ADAN31 .* 11 +0 +2 +0 +0 +\\d+ +4 +4
            DFILUSE=12      | ADAN44 .* file 12 is not loaded
            DDIB            | ADAN25 .* UTILITY
            DPPT            | ADAN24 .* PLOG +1
            CT=5            | ADAN44
            FEOFCL          | ADAN44 .* command logging is off
            TT=0            | (?s)ADAN43.*TT must be a number from 1
            ADAEND,NOW      | ADAN43
            """)
    void eachCommandShowsWhatIsThere(String command, String pattern) throws IOException {
        start("");
        open(ann, "MINE", ".");
        update(ann, "AC,1.", "X");
        nucleus.meanwhile = () -> {
            assertThat(nucleus.modify(command)).containsPattern(pattern);
            ann.close();
        };
        assertThat(call(bob, block("HI").isn(1))).isEqualTo(OK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"STOPU=X'00000001'", "STOPU=JOB", "STOPF=11", "DELUF=11", "STOPI=30", "DELUI=30"})
    void aStoppedUserIsBackedOutAndTold(String command) throws IOException {
        start("");
        update(ann, "AC,1.", "X");
        nucleus.pass(Duration.ofSeconds(31));
        assertThat(nucleus.modify(command)).containsPattern("ADAN29 .* user ANN");
        assertThat(nucleus.modify(command)).contains("ADAN34");
        assertThat(call(ann, block("ET")) + read(ann, block("L1").isn(1), "AC,4."))
                .isEqualTo("rsp 9/3ANNA");
    }

    @ParameterizedTest
    @CsvSource({
        "LOCKF, UNLOCKF, rsp 9/3",
        "LOCKU, UNLOCKU, rsp 9/3",
        "LOCKX, UNLOCKX, rsp 9/3",
        "ALOCKF, RALOCKF, rsp 0/0"
    })
    void aLockKeepsUsersOffAFile(String lock, String unlock, String inTransaction) throws IOException {
        start("");
        update(ann, "AC,1.", "X");
        assertThat(nucleus.modify(lock + "=11") + nucleus.modify("DLOCKF"))
                .contains("ADAN41")
                .containsPattern("ADAN30 .* 11 +" + lock);
        assertThat(List.of(update(ann, "AC,1.", "Y"), call(ann, block("ET")), update(ann, "AC,1.", "Z")))
                .containsExactly(inTransaction, OK, "rsp 17/9");
        assertThat(call(bob, block("LF"), AdabasBuffer.record(999))).isEqualTo(OK);
        ann.call(block("CL"));
        open(bob, "", "EXU.");
        assertThat(call(bob, block("HI").isn(1))).isEqualTo(lock.equals("LOCKX") ? OK : "rsp 17/9");
        assertThat(nucleus.modify(unlock + "=11") + nucleus.modify(unlock + "=11"))
                .containsSubsequence("ADAN41", "ADAN44");
        assertThat(read(ann, block("L1").isn(2), "AA,2.")).isEqualTo("P2");
    }

    @Test
    void aChangedLimitAppliesToEverybody() throws IOException {
        start("");
        update(ann, "AC,1.", "X");
        assertThat(nucleus.modify("TT=5") + nucleus.modify("DPARM")).containsPattern("ADAN16 .* TT +5");
        nucleus.pass(Duration.ofSeconds(6));
        assertThat(call(ann, block("ET"))).isEqualTo("rsp 9/2");
    }

    private <T> List<T> logged(LogKind kind, int number, Function<ByteBuffer, T> decoder) throws IOException {
        List<T> records = new ArrayList<>();
        LogReader.replay(
                kind.header(),
                kind.path(nucleus.directory.database(1), number),
                0,
                body -> records.add(decoder.apply(body)));
        return records;
    }

    @Test
    void theProtectionLogTakesCheckpointNamesAndUserDataAndIsSwitchedOnRequest() throws IOException {
        start("ADARUN NPLOG=2");
        assertThat(nucleus.modify("FEOFPL") + nucleus.modify("FEOFPL,GLOBAL")).containsSubsequence("ADAN41", "ADAN41");
        assertThat(List.of(
                        call(ann, block("C1").commandId("MARK").option(1, 'F')),
                        call(ann, block("C5"), record("note")),
                        call(ann, block("C1")),
                        call(ann, block("C5"), record("x".repeat(2049)))))
                .containsExactly(OK, OK, "rsp 20/0", "rsp 54/0");
        assertThat(LogKind.PROTECTION.numbers(nucleus.directory.database(1))).containsExactly(2, 3);
        assertThat(logged(LogKind.PROTECTION, 3, LogRecord::decode))
                .map(record -> record instanceof LogRecord.Note note ? new String(note.data(), UTF_8) : "FDT")
                .containsExactly("FDT", "MARK", "note");
    }

    @Test
    void theCommandLogHasWhatWasAskedForAndNoPassword() throws IOException {
        start("ADARUN LOGGING=YES,LOGCB=YES,LOGFB=YES,CLOGSIZE=16,NCLOG=2");
        ControlBlock block = block("L1").isn(9).additions4("CIPHER");
        block.bytes().put(68, bytes("SECRET"));
        read(ann, block, "AA.");
        nucleus.modify("NOLOGCB");
        nucleus.modify("LOGRB");
        read(bob, block("L1").isn(1), "AC,4.");
        nucleus.modify("FEOFCL");
        List<LoggedCommand> commands = logged(LogKind.COMMAND, 1, LoggedCommand::decode);
        assertThat(commands)
                .map(c -> c.text(Slot.TPUSERID) + c.text(Slot.CMD) + c.number(Slot.FILE) + " " + c.number(Slot.ISN)
                        + " " + c.number(Slot.RSP))
                .containsExactly("ANNL111 9 113", "BOBL111 1 0");
        assertThat(new String(commands.get(0).encode(), ISO_8859_1))
                .contains("F2")
                .doesNotContain("SECRET", "CIPHER");
        assertThat(commands.get(1).parts())
                .map(part -> part.type() + new String(part.content(), ISO_8859_1))
                .containsExactly("FAC,4.", "RANNA");
        IntStream.range(0, 3000).forEach(i -> read(ann, block("L1").isn(1), "AA."));
        assertThat(LogKind.COMMAND.numbers(nucleus.directory.database(1)))
                .hasSize(2)
                .allMatch(number -> number > 3);
    }

    @Test
    void aCommandLogThatCannotBeWrittenIsSwitchedOff() throws IOException {
        start("");
        Files.writeString(nucleus.directory.database(1).resolve("clog"), "in the way");
        assertThat(nucleus.modify("LOGGING")).containsSubsequence("RCL0213", "ADAN44");
        assertThat(nucleus.modify("DPARM")).containsPattern("LOGGING +NO");
    }

    @Test
    void withTooLittleSpaceUpdatesAreRefusedAndReadsGoOn() throws IOException {
        start("ADARUN MINFREE=999999G");
        assertThat(List.of(
                        update(ann, "AC,1.", "X"),
                        call(ann, block("E1").isn(1)),
                        read(ann, block("L1").isn(1), "AC,4."),
                        call(ann, block("ET"))))
                .containsExactly("rsp 77/0", "rsp 77/0", "ANNA", OK);
        assertThat(nucleus.console)
                .filteredOn(line -> line.startsWith("RCL0210"))
                .hasSize(1);
    }

    @Test
    void aFailedWriteLosesNothingThatWasAcknowledgedAndNeedsNoRestart() throws IOException {
        TestNucleus created = new TestNucleus(root, "", TestNucleus.PEOPLE);
        AtomicLong seconds = new AtomicLong();
        created.calendar = ((InstantSource) () -> Instant.ofEpochSecond(seconds.get())).withZone(ZoneOffset.UTC);
        start(created);
        update(ann, "AC,1.", "X");
        ann.call(block("ET"));
        update(bob, "AC,1.", "Y");
        // Every write to this device fails as on a full disk.
        Path next = Files.createSymbolicLink(
                LogKind.PROTECTION.path(nucleus.directory.database(1), 2), Path.of("/dev/full"));
        assertThat(nucleus.modify("FEOFPL")).containsSubsequence("RCL0211", "ADAN44");
        assertThat(List.of(call(bob, block("ET")), read(bob, block("L1").isn(1), "AC,1."), update(bob, "AC,1.", "Z")))
                .containsExactly("rsp 9/66", "X", "rsp 77/0");
        Files.delete(next);
        seconds.set(10);
        assertThat(List.of(update(bob, "AC,1.", "Z"), call(bob, block("ET")))).containsOnly(OK);
        assertThat(nucleus.console).anyMatch(line -> line.startsWith("RCL0212"));
        nucleus.modify("CANCEL");
        assertThat(TestNucleus.unload(nucleus.directory)).contains("\"AC\":\"Z\"");
    }
}
