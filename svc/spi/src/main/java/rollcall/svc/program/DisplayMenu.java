package rollcall.svc.program;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import rollcall.api.Attribute;
import rollcall.api.Key;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.api.Terminal;
import rollcall.api.TerminalInfo;
import rollcall.operator.display.Table;

/**
 * A menu of displays that also takes commands, as {@code *UCTRL [code or command]} is. On a 3270 it pages and
 * refreshes, and on a line-mode terminal it prints. It keeps no state, so all users share one.
 */
public final class DisplayMenu {

    private static final String COMMAND = "command";
    private static final String KEYS = "Enter Refresh  PF3 Back  PF7 Up  PF8 Down  PF10 Left  PF11 Right";
    private static final int FIRST_ROW = 4;
    private static final int SIDE_STEP = 40;

    /** One entry of the menu. */
    public record Display(String code, String title, Function<SystemSession, List<String>> lines) {
        public Display(String code, String title, Supplier<Table> table) {
            this(code, title, session -> table.get().lines());
        }
    }

    /** What is being looked at. The first line is a heading, which stays while the others scroll. */
    private record Page(String title, Supplier<List<String>> lines) {}

    private final String name;
    private final List<Display> displays;
    private final BiFunction<String, SystemSession, List<String>> commands;
    private final Page menu;

    /** @param commands carries out what is no code, and gives the response */
    public DisplayMenu(
            String name,
            String title,
            List<Display> displays,
            String hint,
            BiFunction<String, SystemSession, List<String>> commands) {
        this.name = name;
        this.displays = displays;
        this.commands = commands;
        Table codes = new Table("CODE", "SHOWS");
        displays.forEach(display -> codes.add(display.code(), display.title()));
        List<String> lines =
                Stream.concat(codes.lines().stream(), Stream.of("", hint)).toList();
        menu = new Page(title, () -> lines);
    }

    /** Begins with what the user has typed after the name of the program. */
    public void run(SystemSession session) {
        run(session, session.terminal().read().strip());
    }

    /** @param request a code or a command; empty for the menu */
    public void run(SystemSession session, String request) {
        Terminal terminal = session.terminal();
        Page page = request.isEmpty() ? menu : pageFor(request, session);
        if (terminal.info().hasScreen()) {
            browse(page, session);
        } else {
            page.lines().get().forEach(terminal::write);
        }
    }

    private Page pageFor(String request, SystemSession session) {
        for (Display display : displays) {
            if (display.code().equalsIgnoreCase(request)) {
                return new Page(display.title(), () -> display.lines().apply(session));
            }
        }
        List<String> response = commands.apply(request, session);
        return new Page("Response", () -> response);
    }

    private void browse(Page first, SystemSession session) {
        TerminalInfo terminal = session.terminal().info();
        int height = terminal.rows() - FIRST_ROW - 1;
        Page page = first;
        int top = 0;
        int left = 0;
        while (true) {
            List<String> lines = page.lines().get();
            int widest = lines.stream().mapToInt(String::length).max().orElse(0);
            top = Math.max(0, Math.min(top, lines.size() - 1 - height));
            left = Math.max(0, Math.min(left, widest - terminal.columns() + 1));
            Reply reply = session.terminal().converse(screen(terminal, page.title(), lines, top, left));
            String request = reply.field(COMMAND).strip();
            switch (reply.key()) {
                case PF7, PF19 -> top -= height;
                case PF8, PF20 -> top += height;
                case PF10, PF22 -> left -= SIDE_STEP;
                case PF11, PF23 -> left += SIDE_STEP;
                case PF3, PF15 -> {
                    if (page.equals(menu)) {
                        return;
                    }
                    page = menu;
                }
                default -> {
                    if (reply.key() == Key.ENTER && !request.isEmpty()) {
                        page = pageFor(request, session);
                        top = 0;
                        left = 0;
                    }
                }
            }
        }
    }

    private Screen screen(TerminalInfo terminal, String title, List<String> lines, int top, int left) {
        int width = terminal.columns() - 1;
        int shown = Math.max(0, Math.min(terminal.rows() - FIRST_ROW - 1, lines.size() - 1 - top));
        String place =
                shown + 1 < lines.size() ? "Lines %d-%d of %d".formatted(top + 1, top + shown, lines.size() - 1) : "";
        Screen screen = new Screen(terminal.rows(), terminal.columns())
                .text(1, 2, name + "  " + title, Attribute.BRIGHT, Attribute.WHITE)
                .text(1, width - place.length() + 1, place)
                .text(2, 2, "===>")
                .input(COMMAND, 2, 7, 2 * width - 6, "", Attribute.GREEN)
                .text(terminal.rows(), 2, KEYS, Attribute.BLUE);
        for (int row = 0; row <= shown && !lines.isEmpty(); row++) {
            String line = lines.get(row == 0 ? 0 : top + row);
            screen = screen.text(
                    FIRST_ROW + row,
                    2,
                    line.substring(Math.min(left, line.length()), Math.min(left + width, line.length())),
                    row == 0 ? Attribute.YELLOW : Attribute.TURQUOISE);
        }
        return screen;
    }
}
