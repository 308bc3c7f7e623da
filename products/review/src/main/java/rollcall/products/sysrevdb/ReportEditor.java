package rollcall.products.sysrevdb;

import static java.util.stream.Collectors.joining;
import static rollcall.products.review.ReviewMessages.RCL0704;
import static rollcall.products.review.ReviewMessages.RCL0705;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import rollcall.api.Attribute;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.Aggregate;
import rollcall.products.report.Draft;
import rollcall.products.report.ReportField;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.review.Definitions;
import rollcall.products.review.ReviewOptions;

/** ER: the screens for the fields, rules and options of a report. */
final class ReportEditor {
    private static final int ROWS = 10;
    private static final int FIRST_ROW = 9;
    private static final List<String> HELP = List.of(
            "Fields: an Order makes a field a control break, the lowest outermost; in a",
            "  detail report, a column. An X asks for that figure. Round is a step.",
            "Rules: Op is EQ, NE, LT, GT, LE or GE. With EQ and NE, a value may be a",
            "  list (3,9), a range 10-19 or a prefix EMP*. AND binds more than OR.",
            "PF5 saves, PF6 saves and starts, and PF11 lists the fields.");

    /** An option on its screen. */
    private record Place(ReportOption option, String label, int row, int column, int length) {}

    private static final List<Place> OPTIONS = List.of(
            new Place(ReportOption.TYPE, "Detail/Sum .....", 0, 0, 1),
            new Place(ReviewOptions.AUTOSTART, "AutoStart ......", 1, 0, 1),
            new Place(ReportOption.BREAK, "Break ..........", 2, 0, 1),
            new Place(ReportOption.WRAP, "Wrapping .......", 3, 0, 1),
            new Place(ReportOption.PRINT, "Print ..........", 4, 0, 1),
            new Place(ReportOption.RESTART, "Restart ........", 5, 0, 1),
            new Place(ReportOption.INTERVAL, "Interval .......", 6, 0, 5),
            new Place(ReportOption.MAXRESTARTS, "Max Restarts ...", 7, 0, 6),
            new Place(ReportOption.MAXSTORE, "Max K ..........", 8, 0, 5),
            new Place(ReportOption.ADALIMIT, "ADALimit .......", 9, 0, 8),
            new Place(ReportOption.DISPLAYBY, "Display By .....", 10, 0, 8),
            new Place(ReportOption.ENTRIES, "Entries ........", 11, 0, 6),
            new Place(ReportOption.LIMIT, "Limit ..........", 12, 0, 8),
            new Place(ReviewOptions.LOG, "Log ............", 0, 1, 1),
            new Place(ReviewOptions.LOGFILE, "File ...........", 1, 1, 5),
            new Place(ReviewOptions.NUMLOGS, "Num of Logs ....", 2, 1, 2),
            new Place(ReviewOptions.LOGSIZE, "Log Size .......", 3, 1, 7),
            new Place(ReviewOptions.HISTORY, "History ........", 0, 2, 1),
            new Place(ReviewOptions.HISTINT, "History Int ....", 1, 2, 5),
            new Place(ReviewOptions.HISTDBID, "History DBID ...", 2, 2, 5),
            new Place(ReviewOptions.HISTFNR, "History FNR ....", 3, 2, 5),
            new Place(ReviewOptions.HISTSVC, "History SVC ....", 4, 2, 3),
            new Place(ReviewOptions.CLASS, "Class (S/C) ....", 10, 2, 1),
            new Place(ReportOption.PAGESIZE, "Page ...........", 11, 2, 3),
            new Place(ReportOption.LINESIZE, "Line ...........", 12, 2, 4));

    private final Dialogue dialogue;
    private final ReportForm form;
    /** The name that it may be saved under though a report has it. */
    private String own;

    ReportEditor(Dialogue dialogue, String name) {
        this.dialogue = dialogue;
        if (name.length() > 32 || name.equals(Definitions.BUFFER_POOL)) {
            throw new BadValueException(
                    name.length() > 32 ? "a name has at most 32 characters" : name + " is built in");
        }
        own = name;
        form = dialogue.ask(review -> review.definitions().has(name)
                ? ReportForm.of(review.definitions().get(name))
                : new ReportForm(name));
        if (!form.keptCards().isEmpty()) {
            dialogue.say("It has " + String.join(" and ", form.keptCards())
                    + " cards too, which stay as they are; DD shows them");
        }
    }

    void run() {
        edit(false);
    }

    private void edit(boolean rules) {
        for (int top = 0; ; ) {
            Screen screen = rules ? rulesScreen(top) : fieldsScreen(top);
            Reply reply = dialogue.converse(
                            screen.text(FIRST_ROW + ROWS, 36, " Page " + (top / ROWS + 1) + " ")
                                    .text(FIRST_ROW + ROWS, 46, "-".repeat(34) + "+"),
                            HELP)
                    .orElse(null);
            if (reply == null) {
                return;
            }
            inputsOf(screen).forEach(name -> form.put(name, reply.field(name)));
            form.option(ReviewOptions.DBID.keyword(), form.get(ReviewOptions.DBID.keyword()));
            top = Dialogue.scrolled(reply, top, ROWS, rules ? Draft.MAX_RULES : Draft.MAX_FIELDS);
            switch (Dialogue.keyOf(reply)) {
                case 2 -> options();
                case 5 -> dialogue.attempt(this::save);
                case 6 -> dialogue.attempt(() -> dialogue.command("ST", save()));
                case 10 -> {
                    if (!rules) {
                        edit(true);
                    }
                }
                case 11 -> dialogue.attempt(this::listFields);
                default -> {}
            }
        }
    }

    private static Stream<String> inputsOf(Screen screen) {
        return screen.items().stream()
                .filter(Screen.Item::isInput)
                .map(Screen.Item::name)
                .filter(name -> !name.equals("command"));
    }

    private Screen input(Screen screen, String name, int row, int column, int length) {
        return screen.input(
                name, row, column, Math.max(length, form.get(name).length()), form.get(name), Attribute.UNDERLINE);
    }

    private Screen table(String title, String keys, String heading) {
        return Dialogue.box(
                        dialogue.frame(title, "2:Optns,5:Save,6:Start,7:-,8:+,11:Flds" + keys),
                        FIRST_ROW - 3,
                        FIRST_ROW + ROWS,
                        79)
                .text(FIRST_ROW - 2, 4, heading, Attribute.BRIGHT)
                .text(FIRST_ROW - 1, 4, "-".repeat(75));
    }

    private Screen fieldsScreen(int top) {
        Screen screen = table(
                        "Edit Report", ",10:Rules", "Field      Order  Sum  Min  Max  Avg  Pct  Rate P50  P99  Round")
                .text(4, 2, "Report Name:")
                .text(4, 56, "DBID to Monitor:");
        screen = input(input(screen, ReportForm.NAME, 4, 15, 32), ReviewOptions.DBID.keyword(), 4, 73, 5);
        for (int i = 0; i < ROWS; i++) {
            screen = input(
                    input(screen, "field" + (top + i), FIRST_ROW + i, 4, 9), "order" + (top + i), FIRST_ROW + i, 16, 3);
            for (Aggregate mark : ReportForm.MARKS) {
                screen = input(
                        screen, mark + "." + (top + i), FIRST_ROW + i, 23 + 5 * ReportForm.MARKS.indexOf(mark), 1);
            }
            screen = screen.input(
                    "round" + (top + i),
                    FIRST_ROW + i,
                    62,
                    17,
                    "%.17s".formatted(form.get("round" + (top + i))),
                    Attribute.UNDERLINE);
        }
        return screen.cursor(form.get(ReportForm.NAME).isEmpty() ? ReportForm.NAME : "field" + top);
    }

    private Screen rulesScreen(int top) {
        Screen screen = table("Report Processing Rules", "", "Field      Op  Value" + " ".repeat(48) + "And/Or")
                .text(4, 40 - form.get(ReportForm.NAME).length() / 2, form.get(ReportForm.NAME));
        for (int i = 0; i < ROWS; i++) {
            screen = input(
                    input(screen, "rule" + (top + i), FIRST_ROW + i, 4, 9), "op" + (top + i), FIRST_ROW + i, 15, 2);
            screen = input(
                    input(screen, "value" + (top + i), FIRST_ROW + i, 19, ReportForm.VALUE_LENGTH),
                    "join" + (top + i),
                    FIRST_ROW + i,
                    73,
                    3);
        }
        return screen.cursor("rule" + top);
    }

    private void options() {
        List<Place> places = new ArrayList<>(OPTIONS);
        ReviewOptions.LOG_PARTS.forEach(part -> places.add(new Place(
                part,
                "Log " + part.keyword().substring(3) + " .........",
                4 + ReviewOptions.LOG_PARTS.indexOf(part),
                1,
                1)));
        Map<String, String> values = new HashMap<>();
        places.forEach(place ->
                values.put(place.option().keyword(), form.get(place.option().keyword())));
        while (true) {
            Screen screen = Dialogue.box(dialogue.frame("Report Options", "5:Accpt,9:Dflts"), 5, 19, 79)
                    .text(4, 4, "Report                     Logging                  History", Attribute.BRIGHT);
            for (Place place : places) {
                int column = List.of(4, 31, 56).get(place.column());
                String value = values.getOrDefault(place.option().keyword(), "");
                screen = screen.text(6 + place.row(), column, place.label())
                        .input(
                                place.option().keyword(),
                                6 + place.row(),
                                column + 17,
                                place.length(),
                                ("%." + place.length() + "s")
                                        .formatted(value.isEmpty() ? ReviewOptions.ONLINE.text(place.option()) : value),
                                Attribute.UNDERLINE);
            }
            Reply reply = dialogue.converse(
                            screen.cursor(ReportOption.TYPE.keyword()),
                            List.of("PF5 accepts the options, PF9 resets them, and PF3 abandons the changes."))
                    .orElse(null);
            if (reply == null) {
                return;
            }
            values.replaceAll((keyword, old) -> Dialogue.keyOf(reply) == 9
                    ? ""
                    : reply.field(keyword).strip().toUpperCase(Locale.ROOT));
            if (Dialogue.keyOf(reply) == 5 && dialogue.attempt(() -> accept(places, values))) {
                return;
            }
        }
    }

    /** Those that have their default are not kept, so the cards stay short. */
    private void accept(List<Place> places, Map<String, String> values) {
        ReportOptions options = ReviewOptions.ONLINE;
        for (Place place : places) {
            String value = values.getOrDefault(place.option().keyword(), "");
            options = value.isEmpty() ? options : options.with(place.option(), value);
        }
        for (Place place : places) {
            form.option(
                    place.option().keyword(), options.isChanged(place.option()) ? options.text(place.option()) : "");
        }
    }

    private void listFields() {
        Table table = new Table("FIELD", "TITLE", "USE");
        dialogue.ask(review -> review.definitions().fields().all()).stream()
                .filter(field -> !field.name().matches(".BSEG(?!01).."))
                .sorted(Comparator.comparing(ReportField::name))
                .forEach(field -> table.add(
                        field.name(),
                        field.column().title(),
                        switch (field.use()) {
                            case AMOUNT -> "can be summed";
                            case DETAIL -> "detail reports only";
                            case MANY -> "summary reports only";
                            default -> "";
                        }));
        dialogue.page("Available Fields", table::lines);
    }

    /** Returns the name. */
    private String save() {
        String name = form.get(ReportForm.NAME).toUpperCase(Locale.ROOT);
        List<String> cards = form.cards();
        List<String> warnings = new ArrayList<>();
        boolean isOwn = name.equals(own);
        dialogue.ask(review -> {
            if (!isOwn && review.definitions().has(name)) {
                throw new NoticeException(RCL0704.with("there is a report " + name + " already"));
            }
            review.definitions().save(List.of(review.definitions().parseOne(name, cards, warnings::add)));
            return true;
        });
        own = name;
        dialogue.announce(RCL0705.with(
                name,
                "saved"
                        + warnings.stream()
                                .map(warning -> "; " + warning.replaceFirst("^.*? line [0-9]+: ", ""))
                                .collect(joining())));
        return name;
    }
}
