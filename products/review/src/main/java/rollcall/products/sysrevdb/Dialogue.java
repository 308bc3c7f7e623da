package rollcall.products.sysrevdb;

import static java.util.stream.Collectors.joining;
import static rollcall.products.review.ReviewMessages.RCL0704;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.api.Attribute;
import rollcall.api.Key;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.products.review.Results;
import rollcall.products.review.Review;
import rollcall.svc.program.SystemSession;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;

/** One user's run of SYSREVDB: the frame of its screens, their common keys, and the way to the server. */
final class Dialogue {
    static final int LAST_ROW = 20;

    private static final String COMMAND = "command";
    private static final String KEYS =
            "Enter-PF1---PF2---PF3---PF4---PF5---PF6---PF7---PF8---PF9---PF10--PF11--PF12---";
    private static final int WIDTH = 79;
    private static final int SIDE_STEP = 40;
    private static final int MAX_HEADING = 5;

    private final SystemSession session;
    private final ServerTable servers;
    private final Security security;
    private ReviewTarget target;
    private String message = "";
    /** A code that leads elsewhere. Each open screen is left until it is taken. */
    private @Nullable String jump;

    Dialogue(SystemSession session, ServerTable servers, Security security, ReviewTarget target) {
        this.session = session;
        this.servers = servers;
        this.security = security;
        this.target = target;
    }

    private ServerHandle<Review> server(int id) {
        return Review.find(servers, id)
                .orElseThrow(() -> new NoticeException(RCL0704.with("no Review server has target " + id)))
                .admit(security, session.user());
    }

    void goTo(int id) {
        target = ReviewTarget.of(server(id));
    }

    <T> T ask(Function<Review, T> request) {
        return session.await(server(target.id()).ask(request));
    }

    <T> T askAndWait(Function<Review, CompletableFuture<T>> request) {
        return session.await(ask(request));
    }

    /** @throws NoticeException unless the user may read each file whose values they have */
    List<String> linesOf(Results results) {
        security.admitValues(session.user(), results.files());
        return results.lines();
    }

    /** Puts a change on the console, as a command would. */
    void announce(Notice notice) {
        server(target.id()).log().wto(notice);
        say(notice.headline());
    }

    /** Enters one of the server's operator commands, and gives its response. */
    List<String> respond(String command) {
        try {
            return session.operator().command("F " + server(target.id()).log().name() + "," + command);
        } catch (NoticeException e) {
            return e.notice().lines();
        }
    }

    /** Enters one of the server's operator commands, and shows the response. */
    void command(String command) {
        List<String> lines = respond(command).stream()
                .map(line -> line.replaceFirst("^RCL0702 ", ""))
                .toList();
        if (lines.size() == 1) {
            say(lines.get(0));
        } else {
            page("Response", () -> lines);
        }
    }

    void command(String verb, String report, String... more) {
        command(Stream.concat(Stream.of(verb, new Value.Quoted(report).toString()), Stream.of(more))
                .collect(joining(",")));
    }

    void say(String text) {
        message = text;
    }

    /** A refusal becomes the message of the next screen. Returns whether there was none. */
    boolean attempt(Runnable action) {
        try {
            action.run();
            return true;
        } catch (NoticeException e) {
            say(e.notice().lines().stream().map(String::strip).collect(joining("; ")));
        } catch (BadValueException e) {
            say(e.reason());
        }
        return false;
    }

    CommandText takeJump() {
        CommandText next = CommandText.of(Objects.toString(jump, ""));
        jump = null;
        return next;
    }

    void jumpUnlessJumping(String code) {
        jump = Objects.requireNonNullElse(jump, code);
    }

    /** @param keys the labels of the function keys beyond the common ones, as in {@code 7:-,8:+} */
    Screen frame(String title, String keys) {
        LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault()).withNano(0);
        String[] labels = {"Help", "", "Exit", "", "", "", "", "", "", "", "", "Menu"};
        Pattern.compile("([0-9]+):([^,]*)")
                .matcher(keys)
                .results()
                .forEach(key -> labels[Integer.parseInt(key.group(1)) - 1] = key.group(2));
        String shown = "%.32s".formatted(title);
        return new Screen()
                .text(1, 2, DateTimeFormatter.ISO_LOCAL_TIME.format(now))
                .text(1, 26, "A D A B A S  -  R E V I E W", Attribute.BRIGHT)
                .text(1, 70, now.toLocalDate().toString())
                .text(2, 40 - shown.length() / 2, shown, Attribute.BRIGHT)
                .text(2, 70, target.toString())
                .text(
                        LAST_ROW,
                        2,
                        message.substring(0, Math.min(message.length(), 2 * WIDTH)),
                        Attribute.YELLOW,
                        Attribute.BRIGHT)
                .text(22, 2, "Command:")
                .input(COMMAND, 22, 11, 69, "", Attribute.UNDERLINE)
                .text(23, 2, KEYS, Attribute.BLUE)
                .text(
                        24,
                        8,
                        Stream.of(labels)
                                .map("%-6s"::formatted)
                                .collect(joining())
                                .stripTrailing(),
                        Attribute.BLUE);
    }

    /** The lines above and below a table, and its sides. */
    static Screen box(Screen screen, int top, int bottom, int width) {
        String rule = "+" + "-".repeat(width - 2) + "+";
        Screen boxed = screen.text(top, 2, rule).text(bottom, 2, rule);
        for (int row = top + 1; row < bottom; row++) {
            boxed = boxed.text(row, 2, "!").text(row, width + 1, "!");
        }
        return boxed;
    }

    /** Empty if the screen is to be left. */
    Optional<Reply> converse(Screen screen, List<String> help) {
        if (jump != null) {
            return Optional.empty();
        }
        Reply reply = session.terminal().converse(screen);
        message = "";
        String typed = CommandText.upperCased(reply.field(COMMAND).strip());
        switch (keyOf(reply)) {
            case 1 -> page("Help", () -> help);
            case 3 -> {
                return Optional.empty();
            }
            case 12 -> jump = "MENU";
            default -> {
                if (reply.key() == Key.ENTER && CommandText.of(typed).verb().matches("LR|LS|LH|ER|VW|HUB|MENU|FIN")) {
                    jump = typed;
                } else if (reply.key() == Key.ENTER && !typed.isEmpty()) {
                    command(typed);
                }
            }
        }
        return Optional.of(reply).filter(any -> jump == null);
    }

    /** From 1 to 12, also for the upper keys; 0 for any other. */
    static int keyOf(Reply reply) {
        String name = reply.key().name();
        return name.startsWith("PF") ? (Integer.parseInt(name.substring(2)) - 1) % 12 + 1 : 0;
    }

    /** The first line of a page, after PF7 or PF8. */
    static int scrolled(Reply reply, int top, int height, int lines) {
        int next = top + (keyOf(reply) == 8 ? height : keyOf(reply) == 7 ? -height : 0);
        return next >= lines ? top : Math.max(0, next);
    }

    /** Shows lines, afresh at each Enter. Those down to a first line of hyphens stay while the others scroll. */
    void page(String title, Supplier<List<String>> source) {
        List<String> lines = source.get();
        int top = 0;
        int left = 0;
        while (true) {
            List<String> all = lines;
            int fixed = IntStream.range(0, Math.min(MAX_HEADING, all.size()))
                            .filter(i -> all.get(i).startsWith("-"))
                            .findFirst()
                            .orElse(-1)
                    + 1;
            int height = LAST_ROW - 3 - fixed;
            top = fixed + top < all.size() ? top : 0;
            Screen screen = frame(title, "7:-,8:+,10:<===,11:===>")
                    .text(
                            2,
                            2,
                            "Page: " + (top / height + 1) + "/" + (Math.max(0, all.size() - fixed - 1) / height + 1));
            for (int row = 0; row < fixed + height && (row < fixed ? row : row + top) < all.size(); row++) {
                String line = all.get(row < fixed ? row : row + top);
                screen = screen.text(
                        3 + row,
                        2,
                        line.substring(Math.min(left, line.length()), Math.min(left + WIDTH, line.length())),
                        row < fixed ? Attribute.WHITE : Attribute.TURQUOISE);
            }
            Reply reply = converse(
                            screen, List.of("Enter refreshes, PF7 and PF8 page, and PF10 and PF11 move sideways."))
                    .orElse(null);
            if (reply == null) {
                return;
            }
            top = scrolled(reply, top, height, all.size() - fixed);
            boolean moreToTheRight = all.stream().mapToInt(String::length).max().orElse(0) > left + WIDTH;
            left = Math.max(
                    0, left + (keyOf(reply) == 11 && moreToTheRight ? SIDE_STEP : keyOf(reply) == 10 ? -SIDE_STEP : 0));
            lines = reply.key() == Key.ENTER ? source.get() : all;
        }
    }

    /** Asks for values until the action takes them, or the user leaves. The fields are named by their labels. */
    void prompt(String title, String hint, int length, List<String> labels, Consumer<List<String>> action) {
        List<String> values = new ArrayList<>(Collections.nCopies(labels.size(), ""));
        while (true) {
            Screen screen = frame(title, "").text(5, 4, hint);
            for (int i = 0; i < labels.size(); i++) {
                screen = screen.text(7 + i, 4, labels.get(i))
                        .input(labels.get(i), 7 + i, 24, length, values.get(i), Attribute.UNDERLINE);
            }
            Reply reply = converse(screen.cursor(labels.get(0)), List.of(hint)).orElse(null);
            if (reply == null) {
                return;
            }
            IntStream.range(0, labels.size())
                    .forEach(i -> values.set(i, reply.field(labels.get(i)).strip()));
            if (reply.key() == Key.ENTER && attempt(() -> action.accept(values))) {
                return;
            }
        }
    }

    void confirm(String title, String question, Runnable action) {
        prompt(title, question, 1, List.of("Y or N"), answer -> {
            if (answer.get(0).equalsIgnoreCase("Y")) {
                action.run();
            } else if (!answer.get(0).equalsIgnoreCase("N")) {
                throw new BadValueException("Enter Y or N");
            }
        });
    }
}
