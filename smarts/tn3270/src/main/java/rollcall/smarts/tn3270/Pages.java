package rollcall.smarts.tn3270;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import rollcall.api.Attribute;
import rollcall.api.Screen;
import rollcall.smarts.terminal.ScreenSize;

/** Line output on a 3270: it fills a page, and the rest waits for the next. Below it are an input field and a status line. */
final class Pages {
    static final String INPUT = "input";

    private static final int OWN_ROWS = 3;

    private final ScreenSize size;
    private final List<String> page = new ArrayList<>();
    private final Deque<String> waiting = new ArrayDeque<>();

    Pages(ScreenSize size) {
        this.size = size;
    }

    void add(String line) {
        String text = line.replace("\t", "    ").stripTrailing();
        int start = 0;
        do {
            int end = Math.min(text.length(), start + size.columns());
            (page.size() < size.rows() - OWN_ROWS ? page : waiting).add(text.substring(start, end));
            start = end;
        } while (start < text.length());
    }

    boolean isEmpty() {
        return page.isEmpty();
    }

    boolean hasMore() {
        return !waiting.isEmpty();
    }

    void turn() {
        page.clear();
        while (page.size() < size.rows() - OWN_ROWS && hasMore()) {
            page.add(waiting.remove());
        }
    }

    void clear() {
        page.clear();
        waiting.clear();
    }

    Screen screen(String who, String status) {
        int columns = size.columns();
        int inputRow = size.rows() - OWN_ROWS + 1;
        return new Screen(size.rows(), columns)
                .text(
                        1,
                        1,
                        page.stream()
                                .map(row -> row + " ".repeat(columns - row.length()))
                                .collect(joining()),
                        Attribute.TURQUOISE)
                .text(inputRow, 2, "===>", Attribute.BRIGHT, Attribute.WHITE)
                .input(INPUT, inputRow, 7, 2 * columns - 6, "", Attribute.GREEN)
                .text(size.rows(), 2, who, Attribute.BLUE)
                .text(size.rows(), columns - status.length(), status, Attribute.BRIGHT, Attribute.WHITE);
    }
}
