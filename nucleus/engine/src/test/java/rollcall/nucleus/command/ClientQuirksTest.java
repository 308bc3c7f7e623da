package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.batch;
import static rollcall.nucleus.fixture.Calls.bytes;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.outcome;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.shown;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.testing.wire.WireClient;

/** What the vendor's Go and TypeScript clients really send and need, each in both byte orders. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class ClientQuirksTest {
    private static final String OK = "rsp 0/0";
    private static final int GENERATE = ControlBlock.GENERATE_COMMAND_ID;

    private final ByteOrder order;
    private TestNucleus nucleus;
    private WireClient client;
    private WireClient other;

    ClientQuirksTest(boolean highByteFirst) {
        order = highByteFirst ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        nucleus = new TestNucleus(root, "ADARUN PORT=0,NQCID=5", TestNucleus.PEOPLE);
        TestNucleus.load(nucleus.directory, 12, "1,RA,0,A,LB", "RA\n0123456789\n");
        client = WireClient.to(nucleus.launch().port(), order);
        client.connect("");
        other = WireClient.connected(nucleus.port());
    }

    @AfterEach
    void stop() throws IOException {
        client.close();
        other.close();
        nucleus.close();
    }

    private String name(Adabas user) {
        return read(user, block("L1").isn(1), "AC,1.");
    }

    private static AdabasBuffer partly(char type, String text, int size, int sent) {
        AdabasBuffer buffer = new AdabasBuffer(type, size).sent(sent);
        buffer.data().put(0, bytes(text));
        return buffer;
    }

    private static ControlBlock multifetch(String command) {
        return block(command).commandId(GENERATE).option(1, 'M');
    }

    private static ControlBlock logical() {
        return block("L3").commandId("RELO").additions1("AE").option(2, 'A');
    }

    @Test
    void binaryValuesAndWhatOpReturnsAreInTheClientsOrder() {
        boolean high = order.equals(ByteOrder.BIG_ENDIAN);
        ControlBlock open = block("OP");
        client.call(open);
        assertThat(List.of(open.isnLowerLimit(), open.isnQuantity()))
                .containsExactly(high ? 0x20020000L : 0x21020000L, 0x07010000L);
        assertThat(read(client, block("L1").isn(1), "AW.")).isEqualTo(high ? "<01><02>" : "<02><01>");
        assertThat(find(
                        client,
                        block("S1").commandId(order.equals(ByteOrder.nativeOrder()) ? "ABCD" : "DCBA"),
                        "AW.",
                        high ? "\1\2" : "\2\1"))
                .isEqualTo("[1]");
    }

    @Test
    void onlyTheOuterLengthFramesARequest() throws IOException {
        ControlBlock block = block("OP");
        assertThat(client.accept(client.exchange(client.request(block).putInt(48, 65_560)), block))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBufferMayBeWrittenWholeOrOnlyAsFarAsItIsSent(boolean padding) {
        client.padding = padding;
        AdabasBuffer record = AdabasBuffer.record(9);
        client.call(
                block("S1"), partly('F', "AA,2.", 30, 5), record, partly('S', "AU.", 20, 3), partly('V', "30", 9, 2));
        assertThat(shown(record)).isEqualTo("P2");
    }

    @Test
    void onlyTheBytesThatAreSentCount() {
        assertThat(call(client, block("L1").isn(1), partly('F', "AA,2.", 5, 4), AdabasBuffer.record(9)))
                .isEqualTo("rsp 40/1");
    }

    @Test
    void theReceivedLengthOfARequestMeansNothing() throws IOException {
        ControlBlock block = block("L1").isn(1);
        AdabasBuffer[] buffers = {AdabasBuffer.format("AA,2."), AdabasBuffer.record(9)};
        client.accept(
                client.exchange(
                        client.request(block, buffers).putLong(256 + 32, -1).putLong(256 + 48 + 32, 1)),
                block,
                buffers);
        assertThat(shown(buffers[1])).isEqualTo("P1");
    }

    @Test
    void anOutputBufferMayBeShippedAndLfReturnsItsExactLength() {
        AdabasBuffer record = AdabasBuffer.record(65_536).sent(65_536);
        client.call(block("LF").option(2, 'X'), record);
        assertThat(record.received()).isEqualTo(record.data().getInt(0)).isEqualTo(16 + 16 * 14);
    }

    @Test
    void buffersAreFoundByTypeInAnyOrder() {
        AdabasBuffer record = AdabasBuffer.record(9);
        client.call(block("S1"), value("30"), record, AdabasBuffer.search("AU."), AdabasBuffer.format("AA,2."));
        assertThat(shown(record)).isEqualTo("P2");
    }

    @Test
    void emptyBuffersAreNormal() {
        assertThat(List.of(
                        call(client, block("OP"), new AdabasBuffer('F', 1), record("UPD.")),
                        call(
                                client,
                                block("S1"),
                                AdabasBuffer.format(""),
                                AdabasBuffer.record(0),
                                AdabasBuffer.search("AU."),
                                value("30")),
                        call(client, block("L1").isn(1), AdabasBuffer.format("."), AdabasBuffer.record(0))))
                .containsOnly(OK);
    }

    @Test
    void theDatabaseIdIsNotChecked() {
        assertThat(IntStream.of(0, 1, 24)
                        .mapToObj(id -> read(client, block("L1").database(id).isn(1), "AA,2.")))
                .containsOnly("P1");
    }

    @Test
    void blanksAndZerosBothMeanNoCommandId() {
        assertThat(List.of(
                        read(client, block("L2").commandId("    ").additions4(" "), "."),
                        read(client, block("L2").commandId(0), ".")))
                .containsOnly("rsp 20/0");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 99})
    void theDescriptionsComeBackChangedOnlyInWhatWasReceivedEvenAfterAnError(long isn) {
        AdabasBuffer[] buffers = {
            AdabasBuffer.format("AA,2."), AdabasBuffer.record(9), partly('P', "perf", 9, 4), partly('U', "user", 4, 4)
        };
        client.call(block("L1").isn(isn), buffers);
        IntStream.range(0, 4).forEach(i -> client.lastRequest.putLong(256 + 48 * i + 32, i == 1 && isn == 1 ? 2 : 0));
        assertThat(client.lastReply.slice(256, 4 * 48)).isEqualTo(client.lastRequest.slice(256, 4 * 48));
    }

    @Test
    void exactlyWhatWasProducedIsAppended() {
        update(client, "AC,1.", "X");
        assertThat(client.lastReply.capacity()).isEqualTo(256 + 2 * 48);
        find(client, block("S1"), "AU.", "25");
        assertThat(client.lastReply.capacity()).isEqualTo(256 + 3 * 48 + 2 * 4);
    }

    @Test
    void aReplyComesInOnePieceAndNothingComesUnasked() throws IOException {
        client.send(client.request(block("L1").isn(1), AdabasBuffer.format("AA,2."), AdabasBuffer.record(9)));
        assertThat(client.socket.getInputStream().read(new byte[9999])).isEqualTo(256 + 2 * 48 + 2);
        nucleus.modify("STOPU=ADATCP");
        client.socket.shutdownOutput();
        assertThat(client.socket.getInputStream().readAllBytes()).isEmpty();
    }

    @Test
    void whatACommandDoesNotDefineIsEchoed() {
        ControlBlock block = block("L1")
                .isn(1)
                .commandId("MINE")
                .isnLowerLimit(7)
                .isnQuantity(8)
                .additions1("ONE")
                .additions4("FOUR")
                .option(8, 'Z');
        block.bytes().put(152, bytes("the user's area"));
        read(client, block, "AA,2.");
        assertThat(client.lastReply.slice(64, 112)).isEqualTo(client.lastRequest.slice(64, 112));
        assertThat(client.lastReply.slice(64 + 152, 40)).isEqualTo(client.lastRequest.slice(64 + 152, 40));
    }

    @Test
    void theErrorFieldsAreWrittenOnEveryCallWithTheSubcodeInBothPlaces() {
        ControlBlock block = block("L1").isn(1);
        read(client, block, "ZZ.");
        assertThat(List.of(block.bytes().getShort(66), block.bytes().getShort(114)))
                .containsOnly((short) 4);
        block.bytes().putLong(104, 7).put(116, (byte) 'F');
        read(client, block, "AA.");
        assertThat(outcome(block)
                        + block.errorField()
                        + block.bytes().getShort(66)
                        + block.bytes().getLong(104)
                        + block.bytes().get(116))
                .isEqualTo(OK + "000");
    }

    @Test
    void connectionsWithTheSameNamesAreDifferentUsers() {
        client.call(block("HI").isn(1));
        assertThat(call(other, block("HI").isn(1).option(1, 'R'))).isEqualTo("rsp 145/2");
    }

    @Test
    void twoConnectRequestsMakeOneSession() throws IOException {
        try (WireClient twice = WireClient.to(nucleus.port(), order)) {
            twice.send(twice.connectRequest(""));
            ByteBuffer first = twice.connect("");
            assertThat(twice.receive().slice(16, 16)).isEqualTo(first.slice(16, 16));
            assertThat(List.of((int) first.get(36), first.getInt(92))).containsExactly((int) 'C', 1);
            twice.call(block("HI").isn(1));
            twice.connect("");
            assertThat(write(twice, block("A1").isn(1), "AC,1.", "X")).isEqualTo(OK);
        }
    }

    @Test
    void noCommandNeedsAnOpen() {
        assertThat(Stream.of("LF", "CL", "ET", "CL", "BT", "CL")
                        .map(code -> call(client, block(code).option(2, 'S'), AdabasBuffer.record(999))))
                .containsOnly(OK);
    }

    @Test
    void theFileOfAnOpenRestrictsNothing() {
        assertThat(List.of(call(client, block("OP"), record("UPD=0.")), update(client, "AC,1.", "X")))
                .containsOnly(OK);
    }

    @Test
    void afterClAClientMayOpenAgainOrDisconnect() throws IOException {
        assertThat(Stream.of("CL", "OP", "CL").map(code -> call(client, block(code))))
                .containsOnly(OK);
        ByteBuffer reply = client.exchange(client.frame(4, 48));
        assertThat(List.of(reply.capacity(), reply.getInt(12))).containsExactly(48, 5);
    }

    @Test
    void aLostSocketBacksOutAndFreesTheEtIdEvenWhileACallWaits() throws IOException {
        client.call(block("OP").additions1("MINE"));
        update(client, "AC,1.", "X");
        other.call(block("HI").isn(2));
        client.send(client.request(block("HI").isn(2)));
        TestNucleus.eventually(() -> assertThat(nucleus.modify("DCQ")).contains("WAITING"));
        client.close();
        try (WireClient again = WireClient.connected(nucleus.port())) {
            assertThat(call(again, block("OP").additions1("MINE")) + name(again))
                    .isEqualTo(OK + "A");
        }
    }

    @Test
    void clMayFollowAFailureOrABt() {
        update(client, "AC,1.", "X");
        assertThat(List.of(update(client, "AA,2.", "P2"), call(client, block("CL")), name(other)))
                .containsExactly("rsp 98/0", OK, "X");
        update(client, "AC,1.", "Y");
        assertThat(List.of(call(client, block("BT")), call(client, block("CL")), name(other)))
                .containsExactly(OK, OK, "X");
    }

    @Test
    void afterResponse9AnOpOnTheSameSocketAndBlockStartsAfresh() {
        update(client, "AC,1.", "X");
        nucleus.modify("STOPF=11");
        ControlBlock block = block("L9")
                .commandId(GENERATE)
                .additions1("AE")
                .isnLowerLimit(2)
                .isnQuantity(1);
        assertThat(List.of(
                        read(client, block, "AE."),
                        call(client, block.command("OP"), record("UPD.")),
                        update(client, "AC,1.", "X")))
                .containsExactly("rsp 9/3", OK, OK);
        assertThat(survivesAMinute()).doesNotContain(" AE ");
    }

    /** Returns the user queue. */
    private String survivesAMinute() {
        nucleus.pass(Duration.ofMinutes(1));
        // The nucleus looks at the time limits between these two.
        nucleus.modify("DNU");
        String users = nucleus.modify("DUQ");
        assertThat(call(client, block("ET"))).isEqualTo(OK);
        return users;
    }

    @ParameterizedTest
    @CsvSource({"' ', X", "M, A", "M, N", "H, ' '"})
    void optionsAndBuffersThatACommandHasNoUseForAreIgnored(char first, char second) {
        Function<String, ControlBlock> stale =
                code -> block(code).commandId(7).isn(2).option(1, first).option(2, second);
        assertThat(List.of(
                        read(client, stale.apply("E1"), "AA,2.", AdabasBuffer.multifetch(3)),
                        call(client, stale.apply("ET")),
                        call(other, block("HI").isn(2).option(1, 'R')),
                        call(client, stale.apply("BT")),
                        call(client, stale.apply("CL"))))
                .containsExactly("", OK, "rsp 113/0", OK, OK);
    }

    @Test
    void riAndRcTakeWhateverIsnAndCommandIdTheBlockLastHad() {
        assertThat(List.of(
                        call(client, block("RI").isn(1108).commandId(7)),
                        call(client, block("RC").isn(3).commandId(GENERATE))))
                .containsOnly(OK);
    }

    @Test
    void lfAndARepeatedOpTolerateAUsedBlock() {
        ControlBlock block = block("OP");
        client.call(block);
        assertThat(call(
                        client,
                        block.command("LF").isn(1).option(2, 'X'),
                        AdabasBuffer.format("."),
                        AdabasBuffer.record(999)))
                .isEqualTo(OK);
        client.call(block.command("CL").isnLowerLimit(2).isnQuantity(1).additions1("AE"));
        assertThat(List.of(call(client, block.command("OP")), update(client, "AC,1.", "X")))
                .containsOnly(OK);
        assertThat(survivesAMinute()).doesNotContain(" AE ");
    }

    @Test
    void optionIOnUpdatesAndAnIsnQuantityOnASearchDoNoHarm() {
        ControlBlock search = block("S1").commandId("ADJS").option(2, 'I').isnQuantity(2);
        assertThat(List.of(
                        write(client, block("N1").option(2, 'I'), "AA,2.", "P5"),
                        write(client, block("N2").isn(9).option(2, 'I'), "AA,2.", "P9"),
                        write(client, block("A1").isn(9).option(2, 'I'), "AU.", "77"),
                        call(client, search, AdabasBuffer.search("AU."), value("77"))))
                .containsOnly(OK);
        assertThat(List.of(search.isn(), search.isnQuantity())).containsExactly(9L, 1L);
    }

    @Test
    void anUpdateTakesItsHoldByOptionOrByHiAndADeleteByItself() {
        assertThat(List.of(
                        update(client, "AC,1.", "X"),
                        write(client, block("A1").isn(2).option(1, 'X').option(2, 'H'), "AA,2.", "Q2"),
                        call(client, block("E1").isn(3)),
                        call(client, block("HI").isn(4)),
                        write(client, block("A1").isn(4), "AC,1.", "Z")))
                .containsOnly(OK);
        assertThat(readAll(client, block("L2").commandId("READ"), "AA,2,AC,1.")).isEqualTo("P1X Q2_ P4Z");
    }

    @Test
    void abandonedSequencesUnderGeneratedIdsNeverFillTheTable() {
        assertThat(IntStream.range(0, 20)
                        .mapToObj(i -> read(client, block("L2").commandId(GENERATE), "AA,2.")
                                + find(client, block("S1").commandId(GENERATE).option(1, 'H'), "AU.", "30")))
                .containsOnly("P1[2]");
    }

    @Test
    void aFixedCommandIdMayChangeItsFileAndFormat() {
        assertThat(List.of(
                        read(client, block("L1").commandId("ANGA").isn(1).option(2, 'I'), "AA,2."),
                        read(client, block("L1").commandId("ANGA").isn(1).option(2, 'I'), "AC,4."),
                        read(
                                client,
                                block("L1").commandId("ANGA").file(12).isn(1).option(2, 'I'),
                                "RA,3.")))
                .containsExactly("P1", "ANNA", "012");
    }

    @Test
    void theMarkInAdditions1TellsAFreshLogicalReadFromAContinuedOne() {
        ControlBlock abandoned = logical();
        assertThat(read(client, abandoned, "AA,2.")
                        + read(client, abandoned, "AA,2.")
                        + read(client, logical(), "AA,2."))
                .isEqualTo("P4P2P4");
        assertThat(read(client, abandoned.commandId("ELSE"), "AA,2.")).isEqualTo("rsp 21/1");
    }

    @Test
    void aContinuedReadIgnoresTheIsnField() {
        for (ControlBlock block : List.of(logical(), block("L2").commandId("READ"))) {
            read(client, block, ".");
            assertThat(read(client, block.isn(99), "AA,2.")).isEqualTo("P2");
        }
    }

    @ParameterizedTest
    @CsvSource({"S2, H, 0, P1 P3", "S1, ' ', 1, P3"})
    void getNextStartsBehindTheIsnsInTheIsnBufferWhateverTheIsnField(
            String code, char option, int room, String expected) {
        ControlBlock block = block(code).commandId(GENERATE).option(1, option).additions1("AE");
        AdabasBuffer[] buffers = {AdabasBuffer.search("AE,5."), value("SMITH"), AdabasBuffer.isns(room)};
        assertThat(read(client, block, "AA,2.", buffers)).isEqualTo("P1");
        assertThat(readAll(
                        client,
                        block.command("L1").option(1, ' ').option(2, 'N').isn(3),
                        "AA,2.",
                        buffers))
                .isEqualTo(expected);
        assertThat(block.isnQuantity()).as("the ISN quantity is left alone").isEqualTo(2);
    }

    @Test
    void getNextAfterNoHitsIsTheEnd() {
        find(client, block("S1").commandId("ANGS"), "AU.", "99");
        assertThat(read(client, block("L1").commandId("ANGS").option(2, 'N'), "AA,2."))
                .isEqualTo("rsp 3/0");
    }

    @Test
    void aSingleReadWithOptionIGivesTheNextRecordOrTheEnd() {
        client.call(block("E1").isn(2));
        assertThat(LongStream.of(2, 5)
                        .mapToObj(isn -> read(client, block("L1").isn(isn).option(2, 'I'), "AA,2.")))
                .containsExactly("P3", "rsp 3/0");
    }

    @Test
    void aReadByIsnGoesOnWhetherTheClientAddsOneOrNot() {
        assertThat(readAll(client, block("L1").commandId(GENERATE).option(2, 'I'), "AA,2."))
                .isEqualTo("P1 P2 P3 P4");
        ControlBlock block = multifetch("L1").option(2, 'I');
        batch(client, block, "AA,2.", 99, 1);
        assertThat(batch(client, block.isn(2), "AA,2.", 99, 2) + batch(client, block.isn(3), "AA,2.", 99, 1))
                .isEqualTo("P2P3 2:0:2:0 2:0:3:0P4 2:0:4:0");
    }

    @Test
    void aBatchIsFilledAsFarAsItsThreeLimitsAllow() {
        ControlBlock limited = multifetch("L2").isnLowerLimit(3);
        assertThat(List.of(
                        batch(client, limited, "AA,2.", 99, 6),
                        batch(client, multifetch("L2"), "AA,2.", 7, 6),
                        batch(client, multifetch("L2"), "AA,2.", 99, 3)))
                .containsOnly("P1P2P3 2:0:1:0 2:0:2:0 2:0:3:0");
        assertThat(limited.isnLowerLimit()).isEqualTo(3);
    }

    @Test
    void theEndInsideABatchIsAnElementAndWithoutRecordsAResponse() {
        ControlBlock block = multifetch("L1").isn(4).option(2, 'I');
        assertThat(batch(client, block, "AA,2.", 99, 9) + batch(client, block.isn(5), "AA,2.", 99, 9))
                .isEqualTo("P4 2:0:4:0 0:3:0:0rsp 3/0");
    }

    @Test
    void response53DoesNotMoveASequence() {
        ControlBlock block = multifetch("L3").additions1("AE");
        assertThat(Stream.of(1, 3, 1, 4)
                        .map(size -> batch(client, block, "AA,2.", size, 9).split(" \\d+:", -1)[0]))
                .containsExactly("rsp 53/0", "P4", "rsp 53/0", "P2P1");
    }

    @Test
    void aReadByIsnInTheMiddleOfASequenceLeavesItAlone() {
        ControlBlock block = multifetch("L2");
        batch(client, block, "AA,2.", 99, 2);
        assertThat(read(client, block("L1").commandId(GENERATE).isn(1), "AT1C,1,U,AT1(1-N),2."))
                .isEqualTo("20102");
        assertThat(batch(client, block, "AA,2.", 99, 2)).startsWith("P3P4");
    }

    @Test
    void aReadWithEqEndsBehindTheLastEqualValue() {
        AdabasBuffer[] equal = {AdabasBuffer.search("AE,5,A,EQ."), value("JONES")};
        assertThat(readAll(client, logical(), "AA,2.", equal)
                        + readAll(client, logical().command("L9"), "AE,5.", equal))
                .isEqualTo("P2JONES");
    }

    @Test
    void streamingMovesOnByTheWholeSegmentEvenPastTheEnd() {
        ControlBlock block = block("L1").file(12).isn(1).option(2, 'L');
        assertThat(readAll(client, block, "RAL,2,U,RA(*,4).")).isEqualTo("100123 104567 1089__");
        assertThat(block.isnLowerLimit()).isEqualTo(12);
    }
}
