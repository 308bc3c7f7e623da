package rollcall.nucleus.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HexFloatsTest {
    @Property(seed = "1")
    void whatIsReadFromFourBytesIsWrittenBackWithItsValue(@ForAll int bits) {
        double value =
                HexFloats.read(ByteBuffer.allocate(Integer.BYTES).putInt(bits).array());
        assertThat(HexFloats.read(HexFloats.write(value, Integer.BYTES).orElseThrow()) == value)
                .isTrue();
    }

    @Property(seed = "1")
    void eightBytesHoldEveryDoubleOfTheirRangeAndRefuseTheLarger(
            @ForAll long bits, @ForAll @IntRange(min = -256, max = 300) int power) {
        double value = Math.copySign(Math.scalb(1 + (bits & (1L << 52) - 1) / 0x1p52, power), (double) bits);
        assertThat(HexFloats.write(value, Long.BYTES).map(HexFloats::read))
                .isEqualTo(Optional.of(value).filter(any -> power < 252));
    }
}
