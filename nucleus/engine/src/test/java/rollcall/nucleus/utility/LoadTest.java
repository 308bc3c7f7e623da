package rollcall.nucleus.utility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.storage.files.Disk;
import rollcall.svc.server.SystemDirectory;

class LoadTest {
    private static final String LAYOUT = """
            1,AA,8,A,DE,UQ ; fine-no
            1,AE,2,P,NU    ; amount
            1,AH,4,A,NU,MU ; offence-code
            1,AP,PE        ; payment
            2,AR,4,P,NU
            2,AT,1,U,NU,MU
            """;
    private static final String UNLOADED = """
            {"ISN":1,"AA":"F1","AE":-125,"AH":["A,B","Ü"],"AP":[{"AR":10,"AT":[]},{"AR":20,"AT":[7]}]}
            {"ISN":2,"AA":"F2","AE":0,"AH":[],"AP":[]}
            """;

    private SystemDirectory directory;

    @BeforeEach
    void create(@TempDir Path root) {
        directory = new SystemDirectory(root);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AA,AE,AH1,AH2,AR1,AR2,AT2(1)\nF1,-125,\"A,B\",Ü,10,20,7\nF2,,,,,,\n",
                "\uFEFFFines 2026\r\n\r\nFine No;amount;offence_code(1);ah[2];AR_1;AR_2;AT(2,1);\r\n F1 ; -125 ;A,B;Ü;+010;20;7;\r\n;;;;;;;\r\nF2;0;;;;;;",
                "AA\tAE\tAH\tAH2\tAR\tAR2\tAT2\nF1\t-125\tA,B\tÜ\t10\t20\t7\n\nF2\t\t\t\t\t\t\n",
                "[{\"fine-no\":\"F1\",\"ae\":\"-125\",\"AH\":[\"A,B\",\"Ü\"],\n\"payment\":[{\"AR\":10},{\"AR\":20,\"AT\":7}]},{\"AA\":\"F2\",\"AE\":null}]",
                UNLOADED
            })
    void theSameRecordsLoadAlikeHoweverTheyAreWritten(String data) throws IOException {
        assertThat(TestNucleus.load(directory, LAYOUT, data)).isEqualTo(2);
        assertThat(TestNucleus.unload(directory)).isEqualTo(UNLOADED);
    }

    @Test
    void isnsAndBytesThatAreNoTextSurviveARoundTrip() throws IOException {
        String data = "{\"ISN\":4294967294,\"AA\":{\"hex\":\"fc00\"},\"AE\":0,\"AH\":[],\"AP\":[]}\n";
        TestNucleus.load(directory, LAYOUT, data);
        assertThat(TestNucleus.unload(directory)).isEqualTo(data);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            AA,AE~X,1~~Y,1000         | line 4: field AE (amount): '1000' does not fit length 2 of format P
            AA,AE~X,1.50              | line 2: field AE (amount): '1.50' is not a whole number; a DDM, or DEC=2
            AA~"two~rows"~123456789   | line 4: field AA (fine-no): '123456789' has 9 bytes, and the field holds 8
            AA~X~Y~X                  | line 4: field AA (fine-no) must be unique
            AA,ZZ~X,1                 | line 1: column 'ZZ' is no field of the layout
            AA,AH,AH1~X,1,2           | line 1: column 'AH1' repeats an earlier one
            AA,AE~X                   | line 2: the row has 1 cell(s), and the header 2
            AA~X,extra                | line 2: cell 2, 'extra', is under no heading
            AA~"open                  | line 2: not valid CSV
            X,1~Y,2                   | line 1: this starts with no JSON object, and no header row names fields
            {"AA":"\\ud800"}          | line 1: field AA (fine-no): the text has half of a surrogate pair
            {"AA":"X"}~{"AA":"Y"~{}   | line 2: not valid JSON
            {"AA":"X"}~{"AR":1}       | line 2: field AR: it belongs in the objects of the array AP
            {"AA":["X"]}              | line 1: field AA (fine-no): it holds one value, not an array
            {"AA":"X","fine-no":"Y"}  | line 1: field AA (fine-no): it is given twice
            {"ISN":1}~{"ISN":1}       | line 2: an earlier record has ISN 1 too
            """)
    void aBadFileNamesItsLineAndChangesNothing(String data, String message) throws IOException {
        TestNucleus.load(directory, LAYOUT, UNLOADED);
        assertThatThrownBy(() -> TestNucleus.load(directory, LAYOUT, data.replace('~', '\n')))
                .hasMessageStartingWith("data " + message);
        assertThat(TestNucleus.unload(directory)).isEqualTo(UNLOADED);
    }

    @Test
    void isnsMayComeInAnyOrder() throws IOException {
        TestNucleus.load(
                directory,
                "1,AA,1,A,DE",
                "{\"ISN\":3,\"AA\":\"c\"}{\"ISN\":9,\"AA\":\"i\"}{\"ISN\":2,\"AA\":\"b\"}{\"ISN\":1,\"AA\":\"a\"}");
        assertThat(TestNucleus.unload(directory).replaceAll("[^0-9a-z]", "")).isEqualTo("1a2b3c9i");
    }

    @Test
    void aUniqueValueMayRecurInAnotherOccurrenceUnlessXiSaysNo() throws IOException {
        String data = "AQ1,AQ2\nx,x2\ny,x\n";
        assertThat(TestNucleus.load(directory, "1,AP,PE\n2,AQ,2,A,DE,UQ", data)).isEqualTo(2);
        assertThatThrownBy(() -> TestNucleus.load(directory, "1,AP,PE\n2,AQ,2,A,DE,UQ,XI", data))
                .hasMessageContaining("line 3: field AQ must be unique");
    }

    @Test
    void aLoadThatACrashCutsShortLeavesTheOldFile() throws IOException {
        TestNucleus.load(directory, LAYOUT, UNLOADED);
        DurableStore database = DurableStore.open(
                        Disk.local(), directory.database(1), DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC())
                .orElseThrow();
        database.maintenance()
                .load(
                        database.maintenance().stage(TestNucleus.FILE, FdtParser.parse("1,ZZ,1,A,DE")),
                        new StoredRecord(1, new byte[0]));
        database.checkpoint();
        database.abandon();
        assertThat(TestNucleus.unload(directory)).isEqualTo(UNLOADED);
    }

    @Test
    void aDatabaseHasOneOwnerAndAnUnknownFileNoRecords() throws IOException {
        assertThatThrownBy(() -> TestNucleus.unload(directory)).hasMessageStartingWith("RCL0205");
        UtilityPort owner = UtilityPort.open(directory, 1);
        try (owner) {
            assertThatThrownBy(() -> UtilityPort.open(directory, 1)).hasMessageStartingWith("RCL0203");
        }
    }
}
