package rollcall.api;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formatted screen for a 3270 terminal. Immutable: each method gives a new one, so the fixed part can be a constant.
 *
 * <pre>{@code
 * Reply reply = terminal.converse(new Screen().text(3, 2, "Name").input("name", 3, 10, 20, "", Attribute.UNDERLINE));
 * }</pre>
 *
 * Rows and columns count from 1. As on any 3270, each field takes the position in front of it as well, and runs on into the next
 * row. Text is cut where the next field begins; a field that would cut an input field is an {@link IllegalArgumentException}.
 */
public final class Screen {
    private static final int MAX_ROWS = 43;
    private static final int MAX_COLUMNS = 132;

    /**
     * A field, for whoever works the terminal.
     *
     * @param position where its first character is, counted row by row from 0
     * @param name empty for protected text
     */
    public record Item(int position, int length, String name, String text, Set<Attribute> attributes) {
        public boolean isInput() {
            return !name.isEmpty();
        }
    }

    private final int rows;
    private final int columns;
    private final NavigableMap<Integer, Item> items;
    private final String cursor;
    private final boolean alarm;

    /** An empty screen of 24 rows and 80 columns, which every terminal has. */
    public Screen() {
        this(24, 80);
    }

    /** An empty screen of 24 by 80, or else of the size that {@link TerminalInfo} gives. */
    public Screen(int rows, int columns) {
        this(rows, columns, new TreeMap<>(), "", false);
        require(rows > 0 && rows <= MAX_ROWS && columns > 0 && columns <= MAX_COLUMNS, "no 3270 has that size");
    }

    private Screen(int rows, int columns, NavigableMap<Integer, Item> items, String cursor, boolean alarm) {
        this.rows = rows;
        this.columns = columns;
        this.items = items;
        this.cursor = cursor;
        this.alarm = alarm;
    }

    /** Adds text that the user cannot change. */
    public Screen text(int row, int column, String text, Attribute... attributes) {
        return with(new Item(positionOf(row, column), text.length(), "", text, Set.copyOf(List.of(attributes))));
    }

    /** Adds a field for the user to type in. The cursor starts in the first that is added. */
    public Screen input(String name, int row, int column, int length, String value, Attribute... attributes) {
        require(
                !name.isEmpty() && inputNamed(name).isEmpty(),
                "an input field needs a name of its own, not '" + name + "'");
        require(length >= Math.max(1, value.length()), "field " + name + " is too short for its value");
        Screen added = with(new Item(positionOf(row, column), length, name, value, Set.copyOf(List.of(attributes))));
        return cursor.isEmpty() ? added.cursor(name) : added;
    }

    /** Puts the cursor into an input field. */
    public Screen cursor(String name) {
        require(inputNamed(name).isPresent(), "the screen has no input field " + name);
        return new Screen(rows, columns, items, name, alarm);
    }

    /** Makes the terminal beep. */
    public Screen alarm() {
        return new Screen(rows, columns, items, cursor, true);
    }

    private int positionOf(int row, int column) {
        require(
                row > 0 && row <= rows && column > 0 && column <= columns,
                "row " + row + " column " + column + " is off the screen");
        return (row - 1) * columns + column - 1;
    }

    private Screen with(Item item) {
        NavigableMap<Integer, Item> all = new TreeMap<>(items);
        require(
                Stream.of(-1, 0, 1)
                        .noneMatch(offset -> all.containsKey(Math.floorMod(item.position() + offset, rows * columns))),
                "two fields begin at row " + (item.position() / columns + 1) + " column "
                        + (item.position() % columns + 1));
        all.put(item.position(), item);
        Screen added = new Screen(rows, columns, all, cursor, alarm);
        for (Item other : all.values()) {
            require(
                    !other.isInput() || other.length() <= added.roomFor(other),
                    "field " + other.name() + " runs into the next, or off the screen");
        }
        return added;
    }

    /** A field in the first position takes the last as the one in front of it. */
    private int roomFor(Item item) {
        Integer next = items.higherKey(item.position());
        return (next != null ? next - 1 : rows * columns - (items.containsKey(0) ? 1 : 0)) - item.position();
    }

    private Optional<Item> inputNamed(String name) {
        return items.values().stream()
                .filter(item -> item.isInput() && item.name().equals(name))
                .findFirst();
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException(complaint);
        }
    }

    // For whoever works the terminal.

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public boolean soundsAlarm() {
        return alarm;
    }

    /** The position of the cursor, counted row by row from 0. */
    public int cursorPosition() {
        return inputNamed(cursor).map(Item::position).orElse(0);
    }

    /** The fields in the order of their positions, cut to the room that they have, and with periods for control characters. */
    public List<Item> items() {
        return items.values().stream()
                .map(item -> {
                    int length = Math.min(item.length(), roomFor(item));
                    String text = item.text()
                            .substring(0, Math.min(length, item.text().length()));
                    return new Item(
                            item.position(), length, item.name(), text.replaceAll("\\p{Cc}", "."), item.attributes());
                })
                .toList();
    }

    /**
     * The reply of a user who has changed these fields.
     *
     * @throws IllegalArgumentException if a field is not there, or is too short for its text
     */
    public Reply reply(Key key, Map<String, String> changed, int cursorPosition) {
        Map<String, String> values = new HashMap<>();
        items.values().stream().filter(Item::isInput).forEach(item -> values.put(item.name(), item.text()));
        changed.forEach((name, text) -> require(
                inputNamed(name).filter(item -> text.length() <= item.length()).isPresent(),
                "the screen has no input field " + name + " for " + text.length() + " characters"));
        values.putAll(changed);
        values.replaceAll((name, text) -> text.stripTrailing());
        return new Reply(key, values, cursorPosition / columns + 1, cursorPosition % columns + 1);
    }

    /** What the user sees, a line for each row. */
    @Override
    public String toString() {
        char[] cells = " ".repeat(rows * columns).toCharArray();
        items().stream()
                .filter(item -> !item.attributes().contains(Attribute.HIDDEN))
                .forEach(item -> item.text().getChars(0, item.text().length(), cells, item.position()));
        return IntStream.range(0, rows)
                .mapToObj(row -> new String(cells, row * columns, columns).stripTrailing())
                .collect(joining("\n"));
    }
}
