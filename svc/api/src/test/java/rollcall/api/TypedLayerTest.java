package rollcall.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TypedLayerTest {
    private static final Field.Single<String> NAME = Field.text("AE", 5);
    private static final Field.Single<Long> AGE = Field.number("AU");

    @Test
    void anyNestingOfAndAndOrBecomesASearchBuffer() {
        Search a = NAME.is("A");
        Search b = AGE.above(1L);
        assertThat(a.and(b).or(a)).hasToString("AE,0,W,EQ,D,AU,8,F,GT,R,AE,0,W,EQ.");
        assertThat(a.or(b).and(b)).hasToString("AE,0,W,EQ,R,AU,8,F,GT,Y,AU,8,F,GT.");
        assertThat(a.or(b).and(b).or(a)).hasToString("AE,0,W,EQ,R,AU,8,F,GT,R,AE,0,W,EQ,Y,AU,8,F,GT,R,AE,0,W,EQ.");
    }

    @Test
    void aViewIsAFormatBuffer() {
        assertThat(View.of(
                        11,
                        NAME,
                        NAME.values(),
                        AGE.occurrences("AQ"),
                        AGE.at(2).values(),
                        AGE.at(2).at(3)))
                .hasToString("AE,0,W,AEC,4,F,AE1-N,0,W,AQC,4,F,AU1-N,8,F,AU2C,4,F,AU2(1-N),8,F,AU2(3),8,F.");
    }

    @Test
    void nothingIsCutOrRounded() {
        Field.Single<BigDecimal> amount = Field.decimal("AM", 2);
        Row row = View.of(11, NAME, amount).newRow();
        assertThatThrownBy(() -> row.with(NAME, "Müller")).hasMessage("7 bytes do not fit field AE of 5");
        assertThatThrownBy(() -> row.with(amount, new BigDecimal("1.234"))).hasMessageContaining("2 decimals");
        assertThatThrownBy(() -> row.get(AGE)).hasMessage("field AU is not in this view of file 11");
    }

    @Property(seed = "8", tries = 200)
    void aDecimalSurvivesTheRecordBuffer(@ForAll long unscaled, @ForAll @IntRange(max = 7) int scale) {
        Codec.Decimal codec = new Codec.Decimal("AM", scale);
        BigDecimal value = BigDecimal.valueOf(unscaled, scale);
        assertThat(codec.read(ByteBuffer.wrap(codec.write(value)))).isEqualTo(value);
    }

    @Test
    void theControlBlockHasTheLayoutOfAnAcbx() {
        ByteBuffer bytes = new ControlBlock()
                .command("L1")
                .database(1)
                .file(11)
                .isn(5)
                .option(2, 'I')
                .respond(41, 4, "ZZ")
                .bytes();
        assertThat(new char[] {(char) bytes.get(2), (char) bytes.get(6), (char) bytes.get(49), (char) bytes.get(112)})
                .containsExactly('F', 'L', 'I', 'Z');
        assertThat(new long[] {
                    bytes.getShort(4),
                    bytes.getShort(10),
                    bytes.getInt(16),
                    bytes.getInt(20),
                    bytes.getLong(24),
                    bytes.getShort(66),
                    bytes.getShort(114)
                })
                .containsExactly(192, 41, 1, 11, 5, 4, 4);
    }
}
