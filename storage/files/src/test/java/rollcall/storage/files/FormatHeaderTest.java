package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FormatHeaderTest {
    private static final FormatHeader BINARY = new FormatHeader("RCPL", 1);
    private static final FormatHeader TEXT = new FormatHeader("format ", 1);
    private static final Migrations<List<Integer>> MIGRATIONS = new Migrations<>(
            new FormatHeader("", 3),
            List.of(
                    new Migrations.Step<>("add code pages", data -> data.add(2)),
                    new Migrations.Step<>("sort by code page", data -> data.add(3))));

    @Test
    void aHeaderIsItsMarkAndItsVersion() {
        assertThat(BINARY.toBytes()).isEqualTo("RCPL\0\0\0\1".getBytes(US_ASCII));
        assertThat(TEXT.toLine()).isEqualTo("format 1");
        ByteBuffer in =
                ByteBuffer.wrap(new Encoder().putHeader(BINARY).putInt(7).toBytes());
        assertThat(BINARY.read(in, "log")).isTrue();
        assertThat(in.getInt()).isEqualTo(7);
        assertThat(TEXT.read("format 1", "HEAD")).isTrue();
        assertThat(TEXT.read("something else", "HEAD")).isFalse();
    }

    @Test
    void aNewerVersionIsRefusedByName() {
        String refusal = "RCL0201 db/x has format version 2; this release reads version 1";
        assertThatThrownBy(() -> BINARY.read(ByteBuffer.wrap(new FormatHeader("RCPL", 2).toBytes()), "db/x"))
                .hasMessage(refusal);
        assertThatThrownBy(() -> TEXT.read("format 2", "db/x")).hasMessage(refusal);
        assertThatThrownBy(() -> TEXT.require(2, "db/x")).hasMessage(refusal);
    }

    @Property(tries = 50, seed = "1")
    void aTornHeaderIsNoHeader(@ForAll @IntRange(max = 7) int intact, @ForAll boolean zerosFollow) {
        byte[] torn = Arrays.copyOf(BINARY.toBytes(), intact);
        ByteBuffer in = ByteBuffer.wrap(zerosFollow ? Arrays.copyOf(torn, 20) : torn);
        assertThat(BINARY.read(in, "log")).isFalse();
        assertThat(in.position()).isZero();
    }

    @Test
    void olderDataTakesTheStepsThatItLacksInOrder() {
        List<Integer> data = new ArrayList<>();
        assertThat(MIGRATIONS.upgrade(data, 1, "db")).containsExactly("add code pages", "sort by code page");
        assertThat(MIGRATIONS.upgrade(data, 2, "db")).containsExactly("sort by code page");
        assertThat(MIGRATIONS.upgrade(data, 3, "db")).isEmpty();
        assertThat(data).containsExactly(2, 3, 3);
    }

    @Test
    void newerDataIsNotTouched() {
        List<Integer> data = new ArrayList<>();
        assertThatThrownBy(() -> MIGRATIONS.upgrade(data, 4, "db"))
                .hasMessageContainingAll("RCL0201", "version 4", "reads version 3");
        assertThat(data).isEmpty();
    }

    @Test
    void aNewVersionNeedsItsStep() {
        assertThatThrownBy(() -> new Migrations<>(new FormatHeader("", 2), List.of()))
                .hasMessageContaining("needs 1 migration step");
    }
}
