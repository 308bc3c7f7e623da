package rollcall.nucleus.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.batch;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.isns;
import static rollcall.nucleus.fixture.Calls.numbers;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.shown;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.store.IsnSort;
import rollcall.nucleus.store.Slices;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.storage.files.Disk;

class ListsTest extends NucleusTestBase {
    @BeforeEach
    void start() throws IOException {
        start("");
    }

    private void save(String id, String search, String values) {
        assertThat(find(ann, block("S1").commandId(id).option(1, 'H'), search, values))
                .startsWith("[");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AE   | A | [4, 2, 1, 3]
            AE   | D | [1, 3, 2, 4]
            AEAV | D | [3, 1, 2, 4]
            AZ   | A | [3, 1, 2, 4]
            AZ   | D | [1, 4, 2, 3]
            AR   | D | [1, 2, 3, 4]
            ISN  | D | [4, 3, 2, 1]
            AC   | A | rsp 28/0
            """)
    void aSearchIsSortedByDescriptors(String descriptors, char option, String expected) {
        assertThat(find(ann, block("S2").additions1(descriptors).option(2, option), "AU,GE.", "00"))
                .isEqualTo(expected);
    }

    @Test
    void whatDoesNotFitIsHandedOutLaterAndThenForgotten() {
        ControlBlock block = block("S1").commandId("REST");
        AdabasBuffer[] search = {AdabasBuffer.search("AU,GE."), value("00")};
        assertThat(isns(ann, block, 3, search) + block.isnQuantity()).isEqualTo("[1, 2, 3]4");
        assertThat(isns(ann, block, 3) + block.isnQuantity()).isEqualTo("[4]1");
        assertThat(isns(ann, block, 3)).isEqualTo("rsp 60/1");
    }

    @Test
    void aSavedListOutlivesEtAndContinuesBehindAnyOfItsIsns() {
        find(ann, block("S2").commandId("SAVE").option(1, 'H').additions1("AE"), "AU,LE.", "30");
        ann.call(block("ET"));
        assertThat(isns(ann, block("S1").commandId("SAVE"), 9)).isEqualTo("[4, 2, 1]");
        assertThat(isns(ann, block("S1").commandId("SAVE").isnLowerLimit(4), 1)).isEqualTo("[2]");
        assertThat(isns(ann, block("S1").commandId("SAVE").isnLowerLimit(3), 1)).isEqualTo("rsp 25/0");
        assertThat(find(ann, block("S1"), "(SAVE),D,AE,5.", "SMITH")).isEqualTo("[1]");
        assertThat(find(ann, block("S1").commandId("SAVE").option(2, 'I'), "AU.", "35"))
                .isEqualTo("[3]");
    }

    @Test
    void oneCommandIdNamesASequenceAndAListAndRcCanReleaseEither() {
        save("BOTH", "AU.", "25");
        assertThat(read(ann, block("L2").commandId("BOTH"), "AA,2.")).isEqualTo("P1");
        ann.call(block("RC").commandId("BOTH").option(1, 'F'));
        assertThat(read(ann, block("L2").commandId("BOTH"), "AA,2.")).isEqualTo("P2");
        ann.call(block("RC").commandId("BOTH").option(1, 'S'));
        assertThat(read(ann, block("L2").commandId("BOTH"), "AA,2.")
                        + isns(ann, block("S1").commandId("BOTH"), 9))
                .isEqualTo("P1[1, 4]");
        ann.call(block("RC"));
        assertThat(find(ann, block("S1"), "(BOTH).", "")).isEqualTo("rsp 63/0");
    }

    @Test
    void listsAreCombinedAndSorted() {
        save("ONE", "AU.", "25");
        save("TWO", "AE,5.", "SMITH");
        assertThat(Stream.of('D', 'O', 'N', 'X')
                        .map(option ->
                                isns(ann, block("S8").additions1("ONE TWO").option(2, option), 9)))
                .containsExactly("[1]", "[1, 3, 4]", "[4]", "rsp 61/3");
        assertThat(isns(ann, block("S8").additions1("ONE NONE").option(2, 'D'), 9))
                .isEqualTo("rsp 21/6");
        assertThat(isns(
                        ann,
                        block("S9")
                                .commandId("SORT")
                                .option(1, 'H')
                                .additions1("AE")
                                .additions4("ONE"),
                        9))
                .isEqualTo("[4, 1]");
        assertThat(isns(ann, block("S8").additions1("ONE SORT").option(2, 'D'), 9))
                .isEqualTo("rsp 21/8");

        AdabasBuffer given = AdabasBuffer.isns(3).sent(12);
        given.data().putInt(2).putInt(4).putInt(3);
        assertThat(call(ann, block("S9").additions1("AE").option(2, 'D').isnQuantity(3), given) + numbers(given))
                .isEqualTo("rsp 0/0[3, 2, 4]");
        assertThat(call(ann, block("S9").additions1("ISN").isnQuantity(4), given))
                .isEqualTo("rsp 26/0");
        given.data().putInt(0, 99);
        assertThat(call(ann, block("S9").additions1("ISN").isnQuantity(3), given))
                .isEqualTo("rsp 24/0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AE | A | AE,1.     | .        | X     | AJS 1:0:0:1 1:0:0:1 1:0:0:2 0:3:0:0
            AE | D | AE,1.     | AE,1.    | K     | JA 1:0:0:1 1:0:0:1 0:3:0:0
            '' | A | AZ.       | AZ,GT.   | ENG   | FREGER 3:0:0:1 3:0:0:1 0:3:0:0
            AR | A | AR.       | .        | X     | EURUSDUSD 3:0:1:1 3:0:1:1 3:0:2:1 0:3:0:0
            AR | D | AR.       | AR,EQ.   | USD   | USDUSD 3:0:2:1 3:0:1:1 0:3:0:0
            AV | A | AV,3,U.   | AV,1,U.  | 1     | 007300 3:0:0:1 3:0:0:1 0:3:0:0
            AZ | A | AZC,1,U,AZ1-N,3,AAZ. | AZ,EQ. | ENG | 1ENG 4:0:0:2 0:3:0:0
            AE | A | AA.       | .        | X     | rsp 43/0
            AE | A | AE.       | AA,1.    | X     | rsp 43/0
            AE | A | AE,2X.    | .        | X     | rsp 44/5
            AC | A | AC.       | .        | X     | rsp 57/0
            """)
    void aHistogramCountsTheRecordsOfEachValue(
            String descriptor, char option, String format, String search, String value, String expected) {
        ControlBlock block = block("L9")
                .commandId("HIST")
                .additions1(descriptor)
                .option(1, 'M')
                .option(2, option);
        assertThat(batch(ann, block, format, 99, 9, AdabasBuffer.search(search), value(value)))
                .isEqualTo(expected);
    }

    @Test
    void withoutMultifetchAHistogramUsesTheControlBlock() {
        ControlBlock block = block("L9").commandId("HIST").additions1("AZ");
        assertThat(read(ann, block, "AZ.") + block.isnQuantity()).isEqualTo("ENG2");
        assertThat(readAll(ann, block, "AZ.")).isEqualTo("FRE GER");
    }

    @Test
    void aFailureBehindTheFirstRecordIsTheLastElementOfItsBatch() {
        ControlBlock block = block("L2").commandId("READ").option(1, 'M');
        assertThat(batch(ann, block, "AV,2,U.", 99, 9)).isEqualTo("0r0700 2:0:1:0 2:0:2:0 2:0:3:0 0:55:4:0");
        assertThat(batch(ann, block, "AV,2,U.", 99, 9)).isEqualTo("rsp 55/0");
        assertThat(batch(ann, block, "AA,2.", 99, 0)).isEqualTo("rsp 53/2");
    }

    @Test
    void aBatchWithHoldsStopsAtARecordThatAnotherHolds() {
        bob.call(block("HI").isn(3));
        assertThat(batch(ann, block("L5").commandId("ONE").option(1, 'M'), "AA,2.", 99, 9))
                .isEqualTo("P1P2 2:0:1:0 2:0:2:0");
        assertThat(batch(ann, block("L5").commandId("TWO").option(1, 'O').isn(1), "AA,2.", 99, 9))
                .isEqualTo("P2 2:0:2:0 0:145:3:0");
        assertThat(call(bob, block("HI").isn(2).option(1, 'R'))).isEqualTo("rsp 145/2");
    }

    @Test
    void eachFormatBufferFillsItsOwnRecordBuffer() {
        AdabasBuffer second = AdabasBuffer.record(9);
        assertThat(read(ann, block("L1").isn(2), "AA,2.", AdabasBuffer.format("AC,4."), second) + shown(second))
                .isEqualTo("P2BERT");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sortingByTheIndexGivesTheOrderThatSortingByTheRecordsDoes(boolean descending) throws IOException {
        nucleus.modify("HALT");
        Random random = new Random(3);
        Supplier<String> letter = () -> random.nextInt(5) == 0 ? "" : Character.toString('A' + random.nextInt(4));
        TestNucleus.load(
                nucleus.directory,
                "1,AA,1,A,DE,NU,MU\n1,AB,1,A,DE,NU\n1,AC,4,P,DE",
                Stream.generate(() ->
                                String.join(",", letter.get(), letter.get(), letter.get(), "" + random.nextInt(3000)))
                        .limit(9000)
                        .collect(joining("\n", "AA1,AA2,AB,AC\n", "")));
        try (DurableStore database = DurableStore.open(
                        Disk.local(),
                        nucleus.directory.database(1),
                        DurableStore.Policy.FOR_UTILITIES,
                        Clock.systemUTC())
                .orElseThrow()) {
            StoredFile file = database.store().file(TestNucleus.FILE).orElseThrow();
            RoaringBitmap isns =
                    RoaringBitmap.bitmapOf(random.ints(8000, 1, 9001).toArray());
            List<int[]> orders = new ArrayList<>();
            for (int mostRead : List.of(1, 500, IsnSort.MOST_READ)) {
                Slices slices = new Slices();
                new IsnSort(file, slices, file.fdt().descriptors(), descending, mostRead)
                        .sort(isns, sorted -> orders.add(sorted.part(0, sorted.size())));
                assertThat(Stream.generate(slices::run).takeWhile(done -> !done).count())
                        .isGreaterThan(3);
            }
            assertThat(orders.get(0))
                    .isEqualTo(orders.get(1))
                    .isEqualTo(orders.get(2))
                    .hasSize(isns.getCardinality())
                    .doesNotHaveDuplicates();
        }
    }
}
