package rollcall.smarts.sysparm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.dispatcher.core.DispatcherSpec;
import rollcall.dispatcher.core.TaskGroupSpec;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;

class SysparmTest {
    private final List<String> console = new ArrayList<>();

    @TempDir
    Path root;

    private Sysparms read(String deck, String... overrides) throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("parmlib")).resolve("SYSPARM"), deck);
        return SysparmReader.read(
                new SystemDirectory(root), List.of(overrides), notice -> console.addAll(notice.lines()));
    }

    @Test
    void aBadValueNamesItsKeywordLineAndReason() {
        assertThatThrownBy(() -> read("* title\nTASK-G=(WORK,0)")).hasMessage("""
                INP0003 Invalid data for Keyword TASK-GROUP, '(WORK,0)'
                        parmlib/SYSPARM line 2: a task group needs 1 to 254 tasks""");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "THREAD-GROUP=(A,(B,7,1))",
                "THREAD-GROUP=(A,(B,8,1),(B,9,1))",
                "THREAD-GROUP=(A,(B,8,1)",
                "CPUTIME = 5",
                "PATCHAR=AB",
                "ADALIMIT=32768",
                "ADACALLS=(0,1)",
                "ADAROLL=SOON",
                "BUFFERPOOL=(64,1,1,CSA)",
                "TRACE=ALL",
                "SERVER=ADANUC",
                "TIBTAB=DYN0",
                "STARTUPPGM='1X'",
                "TIMER=(AT=25:00,'D T')"
            })
    void everyKindOfBadValueIsRefused(String statement) {
        assertThatThrownBy(() -> read("\n" + statement))
                .hasMessageStartingWith("INP0003")
                .hasMessageContaining("line 2");
    }

    @Test
    void theWorkloadSizesWhateverIsNotGiven() throws IOException {
        DispatcherSpec large = read("WORKLOAD-AVERAGE=500").dispatcher();
        assertThat(large.tibs()).isEqualTo(2016);
        assertThat(large.taskGroups()).containsExactly(new TaskGroupSpec("DEFAULT", 7, 248, 500));
        assertThat(large.threadGroups().get(0).subgroups().get(0).count()).isEqualTo(31);
        assertThat(read("WORKLOAD-AVERAGE=500,TIBTAB=ANY00007").dispatcher().tibs())
                .isEqualTo(7);
        assertThat(read("").dispatcher().tibs()).isEqualTo(66);
    }

    @Test
    void laterValuesReplaceOrAppendAndTheCommandLineComesLast() throws IOException {
        Sysparms sysparms = read("""
                patc=A,resid=ONE,cpu=09
                PATCHAR=B,RESIDENTPAGE=TWO
                ADABAS-BP=((20),    first
                           (30))
                """, "CPUTIME=0.5");
        assertThat(sysparms.operation().patchCharacter()).isEqualTo("B");
        assertThat(sysparms.programs().resident()).containsExactly("ONE", "TWO");
        assertThat(sysparms.dispatcher().limits().cpu()).hasMillis(500);
        assertThat(sysparms.memory().adabas().subpools().get(0).count()).isEqualTo(50);
        assertThat(console).isEmpty();
    }

    @Test
    void whatHasNoEffectSaysSo() throws IOException {
        read(
                "NONSENSE=1\nADA=1\nDUMPDSN=&JOBNAME..DUMP\nSERVER=(OPERATOR,TLINOPER)\nTHREAD-GROUP=(A,(B,8,1,,,N))\nPASSWORD=SESAME");
        assertThat(String.join("\n", console))
                .containsSubsequence(
                        "RCL0303 Unknown keyword = NONSENSE",
                        "line 2: it could be ADABAS-BP or",
                        "line 3: DUMPDSN has no effect",
                        "line 4: server OPERATOR has no effect",
                        "line 5: the key of a subgroup has no effect",
                        "line 6: PASSWORD has no effect")
                .doesNotContain("SESAME");
    }

    @Property(seed = "20", tries = 500)
    void anyOverrideIsTakenOrRefusedWithAMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> keywords = List.of(
                "THREAD-G",
                "TASK-G",
                "BUFFERP",
                "ROLL-B",
                "ROLL-D",
                "ADABAS-BP",
                "ADAL",
                "ADAR",
                "SERVER",
                "TRACE",
                "TIMER",
                "INIT",
                "AUTO",
                "THS");
        List<String> pieces = List.of(
                "(",
                "(",
                ")",
                ")",
                ",",
                ",",
                ",",
                "A",
                "8",
                "64K",
                "0",
                "99999999999",
                "'",
                "=",
                "AT=",
                "TABLE=",
                "1.5");
        String text = keywords.get(random.nextInt(keywords.size())) + "="
                + random.ints(random.nextInt(12), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(joining());
        root = Files.createTempDirectory("sysparm");
        try {
            assertThat(read("", text).dispatcher().taskGroups()).isNotEmpty();
        } catch (NoticeException e) {
            assertThat(e).hasMessageStartingWith("INP0003").hasMessageContaining("PARM line 1");
        } finally {
            for (String path : List.of("parmlib/SYSPARM", "parmlib", "")) {
                Files.delete(root.resolve(path));
            }
        }
    }

    @Test
    void anArgumentCountsAsALineOfParm() {
        assertThatThrownBy(() -> read("", "CPUTIME=1", "ADAROLL=SOON")).hasMessageContaining("PARM line 2");
    }
}
