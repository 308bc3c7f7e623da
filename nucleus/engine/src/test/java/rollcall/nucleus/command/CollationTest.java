package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FdtSource;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.record.IndexKeys;
import rollcall.operator.cards.Location;

class CollationTest extends NucleusTestBase {
    private static final String NAMES = "NM\nZimmer\nM\u00fcller\nmuller\nMueller\n\u00c4hre";

    private void startWith(String descriptor) throws IOException {
        start(new TestNucleus(root, "", "1,NM,20,W\n" + descriptor, NAMES));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'de',PRIMARY|[2, 3]|[5, 4, 2, 3, 1]",
                "'de@collation=phonebook',PRIMARY|[3]|[5, 2, 4, 3, 1]",
                "'sv'|[]|[4, 3, 2, 1, 5]"
            },
            quoteCharacter = '"')
    void searchesAndSortsGoByTheLocale(String attributes, String hits, String order) throws IOException {
        startWith("CN,HE,DE=COLLATING(NM," + attributes + ")");
        assertThat(find(ann, block("S1"), "CN,6.", "MULLER")).isEqualTo(hits);
        assertThat(find(ann, block("S2").additions1("CN"), "CN,1,GE.", " ")).isEqualTo(order);
    }

    @Test
    void aUniqueCollationIsEnforcedAndItsValuesAreRead() throws IOException {
        startWith("CN,HE,UQ,DE=COLLATING(NM,'de',SECONDARY)");
        assertThat(write(ann, block("N1"), "NM,6.", "ZIMMER")).isEqualTo("rsp 98/0");
        assertThat(read(ann, block("L9").commandId("HIST").option(2, 'D'), "CN,6.")
                        + read(ann, block("L1").isn(1), "CN,6."))
                .isEqualTo("Zimmerrsp 41/24");
    }

    @Test
    void internalKeysAreRefused() throws IOException {
        startWith("CN,DE=COLLATING(NM,'de')");
        assertThat(find(ann, block("S1"), "CN,6.", "Zimmer")
                        + find(ann, block("S1"), "CN,3.", "Z\1\0")
                        + read(ann, block("L9").commandId("HIST"), "CN,6."))
                .isEqualTo("[1]rsp 61/9rsp 41/24");
    }

    @Test
    void aFileOfTheFirstReleaseHasNoListUntilItIsDefinedAgain() {
        Fdt stored = FdtParser.parse("1,NM,20,W\nCN=COLLATING(NM,'de')\nHO=REFINT(XX,12,AA)");
        assertThat(stored.descriptors()).isEmpty();
        assertThat(stored.constraints()).isEmpty();
        FdtSource source = new FdtSource(stored);
        source.release(Location.of("test"), "HO");
        assertThat(FdtParser.parse(source.parse(any -> {}).toString()).descriptors())
                .hasSize(1);
    }

    /** Stored lists have these bytes. If another version of ICU changes them, it needs a migration. */
    @Test
    void theKeysAreThoseThatWereStored() {
        FieldDefinition descriptor = FdtParser.parse("1,NM,20,W\nCN,DE=COLLATING(NM,'de')")
                .descriptors()
                .get(0);
        assertThat(HexFormat.of().formatHex(IndexKeys.of(descriptor, "Az\u00fc9\u0416\u4e2d".getBytes(UTF_8))))
                .isEqualTo("802b5d5324622cfffa04a40143960701dcc2db0500");
    }
}
