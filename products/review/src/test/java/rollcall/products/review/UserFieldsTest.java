package rollcall.products.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.products.report.ReportField;

class UserFieldsTest {
    private static final LoggedCommand RECORD = new LoggedCommand(LoggedCommand.Kind.COMMAND)
            .put(Slot.CQJOB, "JOB1")
            .put(Slot.TPUSERID, "0042")
            .put(Slot.TERMINAL, "TSU23242")
            .put(Slot.ISN, 258)
            .time(Instant.parse("2030-12-31T23:30:05Z"));

    static {
        RECORD.add(new LoggedCommand.Part('V', "ABCDEF".getBytes(UTF_8)));
    }

    private static List<ReportField<LoggedCommand>> read(String cards) {
        return UserFields.read(Deck.of("RVUFLD", cards.replace(';', '\n')), ZoneOffset.ofHours(1), any -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LEN=8;INTYPE=C;OUTTYPE=C;OFFSET=88;* a comment;DISPLEN=8;HEADER=LOX1CMID;CALC=NO | TSU23242
            field = userid+20                    | TSU23242
            FIELD=USERID+20 , DISPLEN=3          | TSU
            FIELD=ISN+6,INTYPE=B,CALC=YES        | 258
            FIELD=ISN+6,OUTTYPE=H                | 0102
            FIELD=TPUSERID,OUTTYPE=N             | 42
            FIELD=TIME,INTYPE=T                  | 00:30:05
            FIELD=TIME,INTYPE=T,OUTTYPE=G        | 2031-01-01
            FIELD=VB+4,LEN=8                     | EF
            """)
    void aFieldIsCutOutOfTheRecord(String cards, String value) {
        assertThat(read("NAME=USERFLD1;" + cards).get(0).shown(RECORD)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NAME=USERFLD2                        | line 1: NAME=USERFLD1 must come next
            NAME=USERFLD1;FIELD=USERDI           | line 2: the record has no field USERDI; the nearest is USERID
            NAME=USERFLD1;FIELD=ISN;OFFSET=1     | line 3: USERFLD1: it needs either FIELD or OFFSET
            NAME=USERFLD1;OFFSET=339;LEN=2       | line 3: USERFLD1: it ends behind the record
            NAME=USERFLD1;FIELD=ISN;CALC=YES     | line 3: USERFLD1: CALC=YES needs OUTTYPE=N
            """)
    void aMistakeIsNamed(String cards, String complaint) {
        assertThatThrownBy(() -> read(cards)).hasMessageContaining("RVUFLD " + complaint);
    }

    @Provide
    Arbitrary<List<String>> cards() {
        return Arbitraries.of(
                        "OFFSET=0",
                        "OFFSET=24",
                        "OFFSET=332",
                        "FIELD=VB+9",
                        "FIELD=USERID+27",
                        "LEN=8",
                        "LEN=250",
                        "LEN=0",
                        "INTYPE=T",
                        "INTYPE=B",
                        "OUTTYPE=G",
                        "OUTTYPE=N",
                        "OUTTYPE=H",
                        "DISPLEN=500",
                        "CALC=YES",
                        "HEADER=",
                        "(")
                .list()
                .ofMaxSize(5);
    }

    @Property(seed = "1", tries = 2000)
    void anyFieldIsRefusedByItsLineOrCanBeRead(@ForAll("cards") List<String> cards) {
        try {
            assertThat(read("NAME=USERFLD1;" + String.join(";", cards)).get(0).shown(RECORD))
                    .hasSizeLessThanOrEqualTo(500);
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("RVUFLD line ");
        }
    }
}
