package rollcall.products.sysrevdb;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import rollcall.api.Attribute;
import rollcall.api.Key;
import rollcall.api.Reply;
import rollcall.api.Screen;

/** A list in a box, with a field for a command in front of each line. */
final class SelectionList<T> {
    static final int HEIGHT = 13;
    static final int FIRST_ROW = 6;
    static final int TEXT_COLUMN = 7;

    private static final int TEXT_WIDTH = 72;

    private record Command<T>(String purpose, Consumer<T> action) {}

    private final Dialogue dialogue;
    private final String title;
    private final String heading;
    private final Function<T, String> line;
    private final SortedMap<String, Command<T>> commands = new TreeMap<>();
    private Optional<Consumer<List<T>>> modifier = Optional.empty();

    SelectionList(Dialogue dialogue, String title, String heading, Function<T, String> line) {
        this.dialogue = dialogue;
        this.title = title;
        this.heading = heading;
        this.line = line;
    }

    SelectionList<T> on(String code, String purpose, Consumer<T> action) {
        commands.put(code, new Command<>(purpose, action));
        return this;
    }

    /** What PF4 does with the lines that are shown. */
    SelectionList<T> modifiedBy(Consumer<List<T>> action) {
        modifier = Optional.of(action);
        return this;
    }

    Screen frame(String keys) {
        return Dialogue.box(dialogue.frame(title, keys), FIRST_ROW - 1, FIRST_ROW + HEIGHT, 79)
                .text(4, 3, "Sel " + heading, Attribute.BRIGHT);
    }

    void run(Supplier<List<T>> source) {
        List<String> help = commands.entrySet().stream()
                .map(entry -> entry.getKey() + "  " + entry.getValue().purpose())
                .toList();
        for (int top = 0; ; ) {
            List<T> all = source.get();
            top = top < all.size() ? top : 0;
            List<T> shown = all.subList(top, Math.min(all.size(), top + HEIGHT));
            Screen screen = frame((modifier.isPresent() ? "4:Mod," : "")
                    + (top > 0 ? "7:-," : "")
                    + (top + HEIGHT < all.size() ? "8:+" : ""));
            for (int i = 0; i < shown.size(); i++) {
                screen = screen.input("sel" + i, FIRST_ROW + i, 4, 2, "", Attribute.UNDERLINE)
                        .text(
                                FIRST_ROW + i,
                                TEXT_COLUMN,
                                ("%." + TEXT_WIDTH + "s").formatted(line.apply(shown.get(i))));
            }
            Reply reply = dialogue.converse(
                            shown.isEmpty()
                                    ? screen.text(FIRST_ROW, TEXT_COLUMN, "There are none.")
                                    : screen.cursor("sel0"),
                            help)
                    .orElse(null);
            if (reply == null) {
                return;
            }
            top = Dialogue.scrolled(reply, top, HEIGHT, all.size());
            if (Dialogue.keyOf(reply) == 4) {
                modifier.ifPresent(action -> action.accept(shown));
            }
            for (int i = 0; i < shown.size() && reply.key() == Key.ENTER; i++) {
                carryOut(reply.field("sel" + i).strip().toUpperCase(Locale.ROOT), shown.get(i), help);
            }
        }
    }

    private void carryOut(String code, T item, List<String> help) {
        Command<T> command = commands.get(code);
        if (command != null) {
            dialogue.attempt(() -> command.action().accept(item));
        } else if (code.equals("?")) {
            dialogue.page("Available Commands", () -> help);
        } else if (!code.isEmpty()) {
            dialogue.say("There is no command " + code + " here; ? lists them");
        }
    }
}
