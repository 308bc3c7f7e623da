package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.nucleus.fixture.Calls.bytes;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.FdtSource;
import rollcall.nucleus.fixture.Calls;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.svc.server.SystemDirectory;

class ConstraintsTest extends NucleusTestBase {
    private static final String OK = "rsp 0/0";
    private static final String BROKEN = "rsp 196/0";
    private static final String CARS = "1,OW,8,A,DE,NC\n1,NO,1,A\nHO=REFINT(OW,11,AA/%s)";

    private TestNucleus withCars(String actions) throws IOException {
        TestNucleus created = new TestNucleus(root, "", TestNucleus.PEOPLE);
        TestNucleus.load(created.directory, 12, CARS.formatted(actions), "OW,NO\nP1,a\nP1,b\nP2,c\n,d");
        return created;
    }

    private String cars() {
        return readAll(bob, block("L2").file(12).commandId("ALL"), "NO,OW,2.");
    }

    private static String addCar(Adabas user, String owner) {
        return write(user, block("N1").file(12).option(1, 'R'), "OW,2.", owner);
    }

    private static String delete(Adabas user, int file, long isn) {
        return call(user, block("E1").file(file).isn(isn).option(1, 'R'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DX,UX|rsp 196/0aP1 bP1 cP2 d__|rsp 196/0aP1 bP1 cP2 d__",
                "DC,UC|rsp 0/0cP2 d__|rsp 0/0aX1 bX1 cP2 d__",
                "DN,UN|rsp 0/0a__ b__ cP2 d__|rsp 0/0a__ b__ cP2 d__"
            })
    void theActionsFollowADeletionAndAChangeOfTheKey(String actions, String deleted, String changed)
            throws IOException {
        start(withCars(actions));
        assertThat(delete(ann, 11, 1) + cars()).isEqualTo(deleted);
        call(ann, block("BT"));
        assertThat(update(ann, "AA,2.", "X1") + cars()).isEqualTo(changed);
        call(ann, block("BT"));
        assertThat(cars() + delete(ann, 11, 3)).isEqualTo("aP1 bP1 cP2 d__" + OK);
    }

    @Test
    void aForeignKeyNeedsItsRecordWhichThenStaysUntilTheEnd() throws IOException {
        start(withCars("DX,UX"));
        assertThat(addCar(ann, "P9") + addCar(ann, "P3") + delete(ann, 12, 3)).isEqualTo(BROKEN + OK + OK);
        assertThat(call(ann, block("RI"))).isEqualTo("rsp 2/0");
        // A backout would bring back the car of P2.
        assertThat(delete(bob, 11, 2) + delete(bob, 11, 3)).isEqualTo("rsp 145/2rsp 145/2");
        assertThat(call(ann, block("BT").file(12).option(2, 'F')) + call(ann, block("ET")))
                .isEqualTo(BROKEN + OK);
        assertThat(delete(bob, 11, 2) + delete(bob, 11, 3)).isEqualTo(OK + BROKEN);
    }

    @Test
    void aCascadeWaitsForAHeldRecord() throws IOException {
        start(withCars("DC"));
        call(bob, block("HI").file(12).isn(2));
        nucleus.meanwhile = () -> call(bob, block("ET"));
        assertThat(call(ann, block("E1").isn(1)) + cars()).isEqualTo(OK + "cP2 d__");
    }

    @Test
    void aCascadeGoesDownATreeInOneFile() throws IOException {
        start(new TestNucleus(
                root, "", "1,ID,1,A,DE,UQ\n1,UP,1,A,DE,NU\nHO=REFINT(UP,11,ID/DC,UC)", "ID,UP\na,a\nb,a\nc,b\nd,"));
        assertThat(update(ann, "ID.", "z") + readAll(ann, block("L2").commandId("ALL"), "ID,UP."))
                .isEqualTo(OK + "zz bz cb d_");
        assertThat(delete(ann, 11, 1) + readAll(ann, block("L2").commandId("ALL"), "ID,UP."))
                .isEqualTo(OK + "d_");
    }

    @Test
    void aSubtransactionIsCheckedAtItsEnd() throws IOException {
        start(withCars("DC"));
        call(ann, block("OP").option(1, 'S'), record("."));
        assertThat(addCar(ann, "P9")
                        + write(ann, block("N1"), "AA,2.", "P9")
                        + delete(ann, 11, 1)
                        + call(ann, block("ET").option(1, 'S'))
                        + cars())
                .isEqualTo(OK.repeat(4) + "cP2 d__ _P9");
        assertThat(addCar(ann, "P8") + call(ann, block("ET")) + cars()).isEqualTo(OK + BROKEN + "cP2 d__ _P9");
    }

    @Test
    void aRefusedCascadeLeavesNothingHalfDone() throws IOException {
        TestNucleus created = new TestNucleus(root, "", "1,AA,2,A,DE,UQ", "AA\nA1\nB1");
        TestNucleus.load(
                created.directory,
                12,
                "1,OW,2,A,DE\n1,NO,1,A\nS1,UQ=OW(1,1)\nHO=REFINT(OW,11,AA/UC)",
                "OW,NO\nA1,a\nB1,b");
        start(created);
        assertThat(update(ann, "AA.", "B2") + cars() + read(ann, block("L1").isn(1), "AA."))
                .isEqualTo("rsp 9/196aA1 bB1A1");
    }

    @Test
    void utilitiesBreakNoReference() throws IOException {
        SystemDirectory directory = withCars("DX").directory;
        assertThatThrownBy(() -> TestNucleus.load(directory, 12, CARS.formatted("DX"), "OW\nP1\nP9"))
                .hasMessageContaining("RCL0229")
                .hasMessageContaining("ISN 2");
        assertThatThrownBy(() -> TestNucleus.load(directory, TestNucleus.LAYOUT, "AA\nP1"))
                .hasMessageContaining("ISN 3");
        try (UtilityPort port = UtilityPort.open(directory, 1)) {
            assertThatThrownBy(() -> FileChanges.delete(port, 11)).hasMessageContaining("RCL0229");
            assertThatThrownBy(() -> FileChanges.redefine(port, 11, fdt -> {
                        FdtSource source = new FdtSource(fdt);
                        source.release(Location.of("test"), "AA");
                        return source.parse(any -> {});
                    }))
                    .hasMessageContaining("AA is its primary key");
            try (FileLoad load = FileLoad.appendTo(port, 12)) {
                load.addAll(
                        RecordReader.open(
                                new RecordReader.Source(
                                        new ByteArrayInputStream(bytes("OW\nP9")),
                                        "data",
                                        DataOptions.STANDARD,
                                        Rejects.none(),
                                        any -> {}),
                                load::fdt,
                                DataFormat.CSV),
                        "data");
                assertThatThrownBy(load::finish).hasMessageContaining("ISN 5");
            }
            assertThat(port.file(12).records() + port.file(11).records()).isEqualTo(8);
        }
    }

    @Test
    void lfShowsAConstraintOnBothSides() throws IOException {
        start(withCars("DC,UN"));
        for (int file : List.of(11, 12)) {
            AdabasBuffer listing = AdabasBuffer.record(999);
            ann.call(block("LF").file(file).option(2, 'X'), listing);
            assertThat(Calls.shown(listing)).endsWith("AAOW<0" + (file - 10) + "><02><01><00>");
            assertThat(listing.data().getInt(listing.received() - 12)).isEqualTo(23 - file);
        }
    }
}
