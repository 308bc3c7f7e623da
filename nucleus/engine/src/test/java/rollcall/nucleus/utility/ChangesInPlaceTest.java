package rollcall.nucleus.utility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.server.SystemDirectory;

class ChangesInPlaceTest {
    private static final String LAYOUT = "1,KY,8,U,DE,UQ\n1,ON,1,A,DE\n1,LB,0,A,LB,NU\n1,PG,PE\n2,PA,1,A";

    private SystemDirectory system;

    @BeforeEach
    void load(@TempDir Path root) throws IOException {
        system = new SystemDirectory(root);
        TestNucleus.load(
                system,
                LAYOUT,
                IntStream.range(0, 3000)
                        .mapToObj(i -> i + ",Y,p," + (i == 0 ? "x".repeat(300) : ""))
                        .collect(Collectors.joining("\n", "KY,ON,PA1,LB\n", "")));
    }

    private interface Change {
        void make(UtilityPort port) throws IOException;
    }

    /** Returns whether the file was copied, which takes a request for every few hundred records. */
    private boolean copies(Change change) throws IOException {
        AtomicInteger requests = new AtomicInteger();
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            change.make(port.beforeEachRequest(requests::incrementAndGet));
            assertThat(ListCheck.of(port.beforeEachRequest(() -> {}), 11, fault -> {})
                            .faults())
                    .isZero();
        }
        return requests.get() > 10;
    }

    private static long append(UtilityPort port, String rows) throws IOException {
        try (FileLoad load = FileLoad.appendTo(port, 11)) {
            var source = new RecordReader.Source(
                    new ByteArrayInputStream(rows.getBytes(UTF_8)),
                    "data",
                    DataOptions.STANDARD,
                    Rejects.none(),
                    warning -> {});
            load.keepIsns(rows.contains("ISN")).addAll(RecordReader.open(source, load::fdt, DataFormat.CSV), "data");
            return load.finish();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    ^        | NAME=OTHER~           | false
    $        | ~1,ZZ,4,A,NU          | false
    $        | ~1,ZZ,4,A,NU,DE       | false
    $        | ~1,ZG,PE~2,ZZ,4,A,MU  | false
    A,DE     | A                     | false
    $        | ~1,ZZ,4,A,DE          | true
    $        | ~2,PB,1,A             | true
    2,PA,1,A | 2,PA,1,A,DE           | true
    $        | ~S1=KY(1,2),ON(1,1)   | true
    """)
    void aFileIsCopiedOnlyIfItsRecordsOrListsChange(String old, String changed, boolean copied) throws IOException {
        Fdt fdt = FdtParser.parse(LAYOUT.replaceFirst(old, changed.replace('~', '\n')));
        assertThat(copies(port ->
                        assertThat(FileChanges.redefine(port, 11, any -> fdt)).isEqualTo(3000)))
                .isEqualTo(copied);
        assertThat(TestNucleus.unload(system)).hasLineCount(3000).contains("\"PA\":\"p\"");
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            assertThat(port.file(11).fdt()).hasToString(fdt.toString());
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"400,false", "9000000,true"})
    void aFileIsCopiedOnlyIfMuchIsAppended(int bytes, boolean copied) throws IOException {
        String before = TestNucleus.unload(system);
        assertThat(copies(port -> assertThat(append(port, "KY,LB\n7000,s\n7001," + "y".repeat(bytes) + "\n7002,t"))
                        .isEqualTo(3003)))
                .isEqualTo(copied);
        String after = TestNucleus.unload(system);
        assertThat(after.startsWith(before) && after.contains("\"" + "y".repeat(bytes) + "\""))
                .isTrue();
        assertThat(after.substring(before.length()).replaceAll("[^0-9st]", "")).isEqualTo("30017000s3002700130037002t");
    }

    @Test
    void anAppendRefusesWhatTheFileHasAlready() throws IOException {
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            assertThatThrownBy(() -> append(port, "KY\n7000\n5"))
                    .hasMessage("data line 3: field KY must be unique, and an earlier record has '5' too");
            assertThatThrownBy(() -> append(port, "ISN,KY\n9,7000"))
                    .hasMessage("data line 2: an earlier record has ISN 9 too");
            assertThat(port.file(11).records()).isEqualTo(3000);
        }
    }

    @Test
    void compactingGivesBackTheSpaceOfWhatWasDeleted() throws IOException {
        TestNucleus.load(system, 12, "1,LB,0,A,LB", "LB\n" + "x".repeat(3_000_000));
        String before = TestNucleus.unload(system);
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            FileChanges.delete(port, 12);
            assertThat(port.compact().before()).isGreaterThan(3_000_000);
        }
        assertThat(Files.size(system.database(1).resolve("data.mdb"))).isLessThan(500_000);
        assertThat(TestNucleus.unload(system)).isEqualTo(before);
    }
}
