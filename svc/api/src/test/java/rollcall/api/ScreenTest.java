package rollcall.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScreenTest {
    @Test
    void textGivesWayButAnInputFieldDoesNot() {
        Screen screen = new Screen().text(1, 1, "A long label").input("name", 1, 8, 4, "Ann");
        assertThat(screen.toString()).startsWith("A long Ann\n");
        assertThatThrownBy(() -> screen.text(1, 12, "x")).hasMessageContaining("name runs into the next");
        assertThatThrownBy(() -> screen.text(25, 1, "x")).hasMessageContaining("off the screen");
        assertThatThrownBy(() -> screen.input("other", 2, 2, 2, "long")).hasMessageContaining("too short");
        assertThatThrownBy(() -> screen.input("name", 2, 2, 2, "")).hasMessageContaining("name of its own");
    }

    @Test
    void aReplyHasEveryFieldWhetherChangedOrNot() {
        Screen screen = new Screen().input("a", 1, 2, 4, "old").input("b", 2, 2, 4, "old", Attribute.HIDDEN);
        Reply reply = screen.reply(Key.PF1, Map.of("a", "new "), 81);
        assertThat(List.of(reply.field("a"), reply.field("b"), reply.cursorRow(), reply.cursorColumn()))
                .containsExactly("new", "old", 2, 2);
        assertThat(screen.toString()).containsOnlyOnce("old");
        assertThatThrownBy(() -> reply.field("c")).hasMessageContaining("no input field c");
    }

    @Property(seed = "9", tries = 100)
    void everyFieldKeepsThePositionInFrontOfIt(@ForAll Random random) {
        Screen screen = new Screen(3, 10);
        for (int i = 0; i < 12; i++) {
            try {
                screen = random.nextBoolean()
                        ? screen.text(1 + random.nextInt(3), 1 + random.nextInt(10), "t".repeat(random.nextInt(12)))
                        : screen.input("f" + i, 1 + random.nextInt(3), 1 + random.nextInt(10), 3, "");
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageMatching("two fields begin.*|.*runs into the next.*");
            }
        }
        assertThat(screen.items().stream()
                        .flatMap(item -> IntStream.range(item.position() - 1, item.position() + item.length())
                                .boxed())
                        .map(position -> Math.floorMod(position, 30)))
                .doesNotHaveDuplicates();
        assertThat(screen.items()).allMatch(item -> !item.isInput() || item.length() == 3);
    }
}
