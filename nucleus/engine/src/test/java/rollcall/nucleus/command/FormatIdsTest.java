package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.bytes;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;

class FormatIdsTest extends NucleusTestBase {
    private void startKeeping(String keep) throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("parmlib")).resolve("PLATFORM"), "KEEP-FORMATS=" + keep);
        start("");
    }

    private static ControlBlock with(String command, String id, String additions5) {
        ControlBlock block = block(command).isn(1).commandId(id);
        block.bytes().put(84, bytes("%-8s".formatted(additions5)));
        return block;
    }

    private List<String> warnings() {
        return nucleus.console.stream().filter(line -> line.contains("RCL0228")).toList();
    }

    @ParameterizedTest
    @CsvSource({"YES,P1,first", "NO,SM,new"})
    void anIdThatComesBackWithAnotherBufferIsReportedOnce(String keep, String second, String counting)
            throws IOException {
        startKeeping(keep);
        assertThat(Stream.of("AA,2.", "AA,2.junk", "AE,2.", "AE,2.", "")
                        .map(format -> read(ann, with("L1", "ONE", ""), format)))
                .containsExactly("P1", "P1", second, second, "P1");
        assertThat(read(bob, with("L1", "ONE", ""), "AE,2.")).isEqualTo("SM");
        assertThat(warnings()).singleElement().asString().contains("ID ONE ", "file 11", "the " + counting + " one");
    }

    @ParameterizedTest
    @CsvSource({
        "'',' ',ONE,SM",
        "'',F,ONE,SM",
        "'',X,AAA,SM",
        "'',D,ELSE,SM",
        "'',S,ONE,P1",
        "'',F,ELSE,P1",
        "'',X,ZZZ,P1",
        "'',C,ONE,P1",
        "f   MINE,F,MINE,SM",
        "f   MINE,F,ONE,P1",
        "GLOBAL01,F,ONE,P1",
        "GLOBAL01,D,ONE,P1",
        "GLOBAL01,G,ELSE,SM",
        "GLOBAL01,O,ELSE,SM",
        "GLOBAL01,E,ELSE,SM",
        "GLOBAL01,C,ELSE,SM"
    })
    void rcReleasesTheFormatsThatItsOptionNames(String additions5, char option, String id, String next)
            throws IOException {
        startKeeping("YES");
        read(ann, with("L1", "ONE", additions5), "AA,2.");
        call(ann, with("RC", id, additions5).option(1, option).additions1("AA"));
        assertThat(read(ann, with("L1", "ONE", additions5), "AE,2.")).isEqualTo(next);
    }

    @Test
    void aGlobalFormatServesEveryUser() throws IOException {
        startKeeping("YES");
        read(ann, with("L1", "", "GLOBAL01"), "AA,2.");
        call(ann, block("CL"));
        assertThat(read(bob, with("L1", "", "GLOBAL01"), "AE,2.")).isEqualTo("P1");
    }

    @Test
    void anIdIsFreeAfterItsSequenceItsSessionAndAWrongBuffer() throws IOException {
        startKeeping("YES");
        readAll(ann, block("L2").commandId("ONE"), "AA,2.");
        assertThat(read(ann, with("L1", "ONE", ""), "ZZ.") + read(ann, with("L1", "ONE", ""), "AE,2."))
                .isEqualTo("rsp 41/4SM");
        call(ann, block("CL"));
        assertThat(read(ann, with("L1", "ONE", ""), "AA,2.")).isEqualTo("P1");
        assertThat(warnings()).isEmpty();
    }
}
