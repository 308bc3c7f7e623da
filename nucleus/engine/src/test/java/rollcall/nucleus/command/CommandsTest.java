package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.View;
import rollcall.nucleus.fixture.Calls;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.LinkRoutine;

class CommandsTest {

    private TestNucleus nucleus;
    private LinkRoutine user;

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        nucleus = new TestNucleus(root, "ADARUN NQCID=2", TestNucleus.PEOPLE).start();
        user = nucleus.user("A");
    }

    @AfterEach
    void stop() {
        nucleus.close();
    }

    private String read(ControlBlock block, String format, AdabasBuffer... others) {
        return Calls.read(user, block, format, others);
    }

    private String update(String format, String record) {
        return Calls.update(user, format, record);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            AA.                      | P1______
            AA , 3 , AE,2.junk       | P1_SM
            AB.                      | ANNA______SMITH_____
            AE-AF.                   | SMITH_____F
            AE,0,A,2X,'a,b.'.        | <06>SMITH__a,b.
            AH.                      | <00><01>#L
            AH,6,U,AH,5,A,AHS.       | 0012341234_<00><00>
            AV,AW.                   | <FE><FF><FF><FF><02><01>
            AZC,AZ1-N.               | <02>ENGGER
            AZ,AZ,AZN,AZ3.           | ENGGERGER___
            AQC,1,U,AR1-N,AS2,2,U.   | 2EURUSD0w
            AT1-2C,1,U,AT1(1-N),AT2(1). | 20010200
            .                        | ""
            (AU=30)AC,(AU<30)AE,2.   | SM
            (AU>25)AC.               | rsp 58/0
            AA                       | rsp 40/1
            AA,'x.                   | rsp 40/3
            AA AE.                   | rsp 40/5
            AZ0.                     | rsp 40/12
            ZZ.                      | rsp 41/4
            AB,5.                    | rsp 41/2
            AR.                      | rsp 41/6
            AA2.                     | rsp 41/6
            AV,3,F.                  | rsp 44/6
            AA,61.                   | rsp 53/0
            AH,3,U.                  | rsp 55/0
            AV,4,B.                  | rsp 55/0
            AA,8,P.                  | rsp 55/0
            """)
    void aFormatBufferShapesTheRecord(String format, String expected) {
        assertThat(read(block("L1").isn(1), format)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AE,5.                          | SMITH      | [1, 3]
            AE,5,NE.                       | SMITH      | [2, 4]
            AE,1,GT.                       | J          | [1, 2, 3]
            AE,1,S,AE,1.                   | AK         | [2, 4]
            AE,1,S,AE,1,N,AE,5.            | AZJONES    | [1, 3, 4]
            AE,5,O,AE,5,D,AU.              | SMITHADAMS25 | [1, 4]
            AE,5,D,AU,R,AZ.                | SMITH35FRE | [3, 4]
            AE,5,R,AZ,Y,AU,LT.             | SMITHFRE30 | [1, 4]
            AZ.                            | ENG        | [1, 2]
            AR2.                           | USD        | [1]
            AV,1,U,LT.                     | 0          | [1]
            AV,1,U,GE.                     | 0          | [2, 3, 4]
            AH,1,U.                        | 0          | [3]
            AC,1,LE.                       | B          | [1]
            AE,5.                          | NOONE      | []
            AHS,1,U.                       | q          | [2, 4]
            AHS,1,U.                       | 0          | [1, 3]
            (NONE).                        | X          | rsp 63/0
            AE,5                           | SMITH      | rsp 60/1
            ZZ.                            | X          | rsp 61/9
            AE,1,S,AA,1.                   | AB         | rsp 61/9
            AE.                            | SHORT      | rsp 62/0
            AU.                            | XX         | rsp 52/0
            """)
    void aSearchBufferSelectsRecords(String search, String values, String expected) {
        ControlBlock block = block("S1");
        assertThat(Calls.find(user, block, search, values)).isEqualTo(expected);
        assertThat(block.isnQuantity())
                .isEqualTo(
                        expected.startsWith("[")
                                ? Pattern.compile("\\d")
                                        .matcher(expected)
                                        .results()
                                        .count()
                                : 0);
    }

    private String readAll(ControlBlock block, AdabasBuffer... others) {
        return Calls.readAll(user, block, "AA,2.", others).replace(" ", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AE | A | .            | X     | P4P2P1P3
            AE | D | .            | X     | P3P1P2P4
            AE | V | AE,1.        | B     | P2P1P3
            AE | D | AE,5.        | JONES | P2P4
            AE | D | AE,5,LT.     | SMITH | P2P4
            AE | A | AE,5,EQ.     | JONES | P2
            AE | A | AE,1,S,AE,1. | AK    | P4P2
            AZ | A | .            | X     | P1P2P4P1
            AV | A | .            | X     | P1P3P2P4
            """)
    void aLogicalReadFollowsItsDescriptor(
            String descriptor, char option, String search, String value, String expected) {
        ControlBlock block =
                block("L3").commandId("READ").additions1(descriptor).option(2, option);
        assertThat(readAll(block, AdabasBuffer.search(search), value(value))).isEqualTo(expected);
    }

    @Test
    void aSequenceSurvivesAShortBufferAndTheDeletionOfItsRecord() {
        ControlBlock block =
                block("L3").commandId(ControlBlock.GENERATE_COMMAND_ID).additions1("AE");
        assertThat(read(block, "AA,2.")).isEqualTo("P4");
        assertThat(read(block, "AA,99.")).isEqualTo("rsp 53/0");
        user.call(block("E1").isn(4));
        assertThat(readAll(block)).isEqualTo("P2P1P3");
    }

    @Test
    void getNextBeginsBehindTheIsnsThatWereDelivered() {
        user.call(block("S1").commandId("LIST"), AdabasBuffer.search("AU,LE."), value("30"), AdabasBuffer.isns(1));
        assertThat(readAll(block("L1").commandId("LIST").option(2, 'N'))).isEqualTo("P2P4");
        assertThat(readAll(block("L2").commandId("PHYS"))).isEqualTo("P1P2P3P4");
    }

    @Test
    void aReadByIsnCanSkipGaps() {
        user.call(block("E1").isn(2));
        assertThat(read(block("L1").isn(2), "AA,2.")).isEqualTo("rsp 113/0");
        assertThat(read(block("L1").isn(2).option(2, 'I'), "AA,2.")).isEqualTo("P3");
        assertThat(read(block("L1").isn(2).option(2, 'J'), "AA,2.")).isEqualTo("P1");
        assertThat(read(block("L1").isn(-1).option(2, 'I'), "AA,2.")).isEqualTo("rsp 3/0");
    }

    @Test
    void anUpdateChangesOnlyWhatItNamesAndClosesGaps() {
        assertThat(update("AZ1,AZN,ARN,ASN,1,U.", "   ITACHF9")).isEqualTo("rsp 0/0");
        assertThat(read(block("L1").isn(1), "AA,2,AZ1-N,AR1-N,AS3,1,U.")).isEqualTo("P1GERITAEURUSDCHF9");
        update("AZ.", "SPA");
        update("AHS,AH,1,U.", "\u00FF\u00FF ");
        assertThat(read(block("L1").isn(1), "AZ1-N,AHS.")).isEqualTo("SPA<FF><FF>");
    }

    @Test
    void aFailedUpdateChangesNothing() {
        assertThat(update("AC,1,AA,2.", "XP2")).isEqualTo("rsp 98/0");
        assertThat(update("AC,1,AU,3,U.", "X100")).isEqualTo("rsp 55/0");
        assertThat(update("AC,1,AF,2.", "XYY")).isEqualTo("rsp 55/0");
        assertThat(update("AC,1,AC,1.", "XY")).isEqualTo("rsp 44/1");
        assertThat(update("AZ1-N.", "XYZ")).isEqualTo("rsp 44/1");
        assertThat(update("AC,1,AH,1.", "X\u0012")).isEqualTo("rsp 52/0");
        assertThat(update("AC,1,AA.", "X")).isEqualTo("rsp 53/0");
        assertThat(update("AC,1,AZ191,AZN.", "XAAABBB")).isEqualTo("rsp 45/0");
        assertThat(update("AC,1,AR192.", "XAAA")).isEqualTo("rsp 10/0");
        assertThat(read(block("L1").isn(1), "AC,4.")).isEqualTo("ANNA");
        assertThat(user.hasOpenTransaction()).isFalse();
    }

    @Test
    void wrongCallsGetTheirResponseCodes() {
        assertThat(read(block("ZZ"), ".")).isEqualTo("rsp 22/1");
        assertThat(read(block("L1").file(0), ".")).isEqualTo("rsp 17/4");
        assertThat(read(block("L1").file(99), ".")).isEqualTo("rsp 17/5");
        assertThat(read(block("L1").isn(1).option(1, 'M'), ".")).isEqualTo("rsp 22/15");
        assertThat(read(block("L3").additions1("AE"), ".")).isEqualTo("rsp 20/0");
        assertThat(read(block("L3").commandId("X").additions1("AC"), ".")).isEqualTo("rsp 28/0");
        assertThat(read(block("L2").commandId("X").isn(9), ".")).isEqualTo("rsp 23/0");
        assertThat(read(block("A1").isn(1), ".")).isEqualTo("rsp 144/0");
        assertThat(read(block("N2").isn(1), ".")).isEqualTo("rsp 113/0");
        assertThat(read(block("E1"), ".")).isEqualTo("rsp 114/1");
        read(block("L2").commandId("ONE"), ".");
        read(block("L2").commandId("TWO"), ".");
        assertThat(read(block("L3").commandId("ONE").additions1("AE"), ".")).isEqualTo("rsp 21/3");
        assertThat(read(block("L2").commandId("MORE"), ".")).isEqualTo("rsp 46/0");
        user.call(block("RC").commandId("ONE"));
        assertThat(read(block("L2").commandId("MORE"), "AA,2.")).isEqualTo("P1");
    }

    @Test
    void openSetsWhatTheUserMayDo() {
        assertThat(user.call(block("OP"), AdabasBuffer.record("NONSENSE.".getBytes(UTF_8))))
                .isEqualTo(50);
        user.call(block("OP"), AdabasBuffer.record("ACC.".getBytes(UTF_8)));
        assertThat(update("AC,1.", "X")).isEqualTo("rsp 19/0");
        user.call(block("OP").option(1, 'R'), AdabasBuffer.record("UPD=12,13.".getBytes(UTF_8)));
        assertThat(update("AC,1.", "X")).isEqualTo("rsp 17/8");
        user.call(block("OP"));
        update("AC,1.", "X");
        assertThat(read(block("OP"), ".")).isEqualTo("rsp 9/63");
        assertThat(read(block("L1").isn(1), "AC,4.")).isEqualTo("ANNA");
    }

    @Test
    void aClassicControlBlockWorksWithEachWayOfNamingTheDatabase() {
        ByteBuffer acb = ByteBuffer.allocate(80).order(ByteOrder.nativeOrder());
        byte[] record = new byte[8];
        byte[] table = new byte[52];
        acb.put(0, (byte) 0x30)
                .put(2, Calls.bytes("S1LIST"))
                .putShort(8, (short) 11)
                .putShort(10, (short) 1);
        acb.putShort(24, (short) 5)
                .putShort(26, (short) 8)
                .putShort(28, (short) 5)
                .putShort(30, (short) 5)
                .putShort(32, (short) 4);
        assertThat(user.call(
                        acb.array(), Calls.bytes("AA,2."), record, Calls.bytes("AE,5."), Calls.bytes("SMITH"), table))
                .isZero();
        assertThat(List.of(acb.getInt(12), acb.getInt(20), (int) acb.getShort(46), (int) table[0] + table[3]))
                .containsExactly(1, 2, 2, 1);

        // The lengths of the search and value buffers are left over, and multifetch uses the ISN buffer.
        acb.put(0, (byte) 0)
                .put(2, Calls.bytes("L2READ"))
                .putShort(8, (short) (1 << 8 | 11))
                .putInt(12, 0)
                .putShort(32, (short) 52)
                .put(34, (byte) 'M');
        assertThat(user.call(acb.array(), Calls.bytes("AA,2."), record, new byte[0], new byte[0], table))
                .isZero();
        assertThat(record).startsWith(Calls.bytes("P1P2P3"));
        assertThat(ByteBuffer.wrap(table).order(ByteOrder.nativeOrder()).getInt())
                .isEqualTo(3);

        acb.put(2, Calls.bytes("L1")).put(34, (byte) ' ');
        assertThat(user.call(acb.array(), Calls.bytes("ZZ,2."), record)).isEqualTo(41);
        assertThat(List.of((int) acb.getShort(10), (int) acb.get(44), (int) acb.getShort(46)))
                .containsExactly(41, (int) 'Z', 4);
        assertThat(user.call(acb.array(), Calls.bytes("AA,2."), new byte[7])).isEqualTo(146);
        assertThat(acb.getShort(46)).isEqualTo((short) 2);
        assertThat(user.call(
                        acb.put(0, (byte) 4)
                                .putShort(8, (short) 11)
                                .putShort(76, (short) 2)
                                .array(),
                        Calls.bytes("AA,2."),
                        record))
                .isEqualTo(148);
    }

    @Test
    void theTypedLayerReadsAndWritesEveryShapeOfField() {
        Field.Single<String> id = Field.text("AA", 8);
        Field<List<String>> languages = Field.text("AZ", 3).values();
        Field<List<BigDecimal>> salaries = Field.decimal("AS", 2).occurrences("AQ");
        Field<List<Long>> bonuses = Field.number("AT").at(1).values();
        View view = View.of(TestNucleus.FILE, id, languages, salaries, bonuses);
        Database database = new Database(user, 1);

        Row anna = database.find(view, id.is("P1")).findFirst().orElseThrow();
        assertThat(anna).hasToString("ISN 1: AA=P1, AZ1-N=[ENG, GER], AS1-N=[5.00, -0.07], AT1(1-N)=[1, 2]");
        database.update(anna.with(languages, List.of("ITA"))
                .with(bonuses, List.of(9L))
                .with(salaries, List.of(BigDecimal.ONE)));
        assertThat(database.read(view, 1).orElseThrow())
                .hasToString("ISN 1: AA=P1, AZ1-N=[ITA], AS1-N=[1.00, 0.00], AT1(1-N)=[9]");

        List<String> many = IntStream.range(0, 191).mapToObj("%03d"::formatted).toList();
        IntStream.range(0, 100).forEach(i -> {
            database.store(view.newRow().with(id, "Q" + i).with(languages, many));
            database.commit();
        });
        assertThat(database.find(view, id.atLeast("Q")))
                .hasSize(100)
                .allMatch(row -> row.get(languages).equals(many));
        assertThat(database.readBy(view, id, "P3").limit(3).map(row -> row.get(id)))
                .containsExactly("P3", "P4", "Q0");
        assertThatThrownBy(() -> database.store(view.newRow().with(id, "P1")))
                .hasMessageStartingWith("Adabas response 98 to N1 on database 1 file 11 field AA");
    }
}
