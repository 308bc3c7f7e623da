package rollcall.products.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.message.Notice;

/**
 * An operand of the REPORT card. A product may add its own to the engine's.
 *
 * @param checked gives the value as it is kept, or throws a {@link BadValueException}
 */
public record ReportOption(String keyword, String standard, Function<Value, String> checked) {
    public static final int MAX_TITLE = 100;

    public static final ReportOption TITLE = new ReportOption("TITLE", "", value -> {
        if (value.text().length() > MAX_TITLE
                || !Notice.withoutControls(value.text()).equals(value.text())) {
            throw new BadValueException("a title has at most " + MAX_TITLE + " printable characters");
        }
        return value.text().strip();
    });
    public static final ReportOption TYPE = choice("TYPE", "SUMMARY", "DETAIL");
    /** With ALL, a break of one line has a total too. */
    public static final ReportOption BREAK = new ReportOption(
            "BREAK",
            "Y",
            value -> value.text().matches("A(LL)?")
                    ? "ALL"
                    : flag("BREAK", true).checked().apply(value));

    public static final ReportOption WRAP = flag("WRAP", false);
    public static final ReportOption PRINT = flag("PRINT", true);
    public static final ReportOption RESTART = flag("RESTART", true);

    /** In minutes; 0 for none. */
    public static final ReportOption INTERVAL = number("INTERVAL", 0, 99_999, 0);

    public static final ReportOption MAXRESTARTS = number("MAXRESTARTS", 0, 999_999, 999_999);

    /** In KiB. */
    public static final ReportOption MAXSTORE = number("MAXSTORE", 1, 32_768, 4096);

    public static final ReportOption ADALIMIT = number("ADALIMIT", 0, 99_999_999, 1);
    public static final ReportOption DISPLAYBY =
            choice("DISPLAYBY", Stream.of(Order.values()).map(Order::name).toArray(String[]::new));
    public static final ReportOption ENTRIES = number("ENTRIES", 1, 999_999, 999_999);
    public static final ReportOption LIMIT = number("LIMIT", 0, 99_999_999, 99_999_999);
    public static final ReportOption PAGESIZE = number("PAGESIZE", 10, 999, 55);
    public static final ReportOption LINESIZE = number("LINESIZE", 40, 9999, 133);

    /** The options that only a summary has a use for. */
    static final List<ReportOption> OF_SUMMARIES =
            List.of(BREAK, WRAP, RESTART, INTERVAL, MAXRESTARTS, MAXSTORE, ADALIMIT, DISPLAYBY, ENTRIES);

    static final List<ReportOption> OF_ENGINE = Stream.of(
                    List.of(TITLE, TYPE, PRINT), OF_SUMMARIES, List.of(LIMIT, PAGESIZE, LINESIZE))
            .flatMap(List::stream)
            .toList();

    /** The values of DISPLAYBY. */
    public enum Order {
        SORTED,
        /** The keys descending. */
        SORTEDDE,
        /** The most events first. */
        USAGE,
        /** The highest first figure first. */
        SUMFIELD,
        /** As the entries came. */
        PHYSICAL
    }

    public static ReportOption flag(String keyword, boolean standard) {
        return new ReportOption(keyword, standard ? "Y" : "N", value -> switch (value.text()) {
            case "Y", "YES", "" -> "Y";
            case "N", "NO" -> "N";
            default -> throw new BadValueException(keyword + " must be Y or N");
        });
    }

    public static ReportOption number(String keyword, int min, int max, int standard) {
        return new ReportOption(
                keyword, Integer.toString(standard), value -> Integer.toString(value.number(min, max, keyword)));
    }

    /** The first is the default. Any prefix that no other shares will do. */
    public static ReportOption choice(String keyword, String... names) {
        return new ReportOption(keyword, names[0], value -> {
            List<String> meant = Abbreviations.candidates(value.text(), List.of(names));
            if (meant.size() != 1) {
                throw new BadValueException(keyword + " must be one of " + String.join(", ", names));
            }
            return meant.get(0);
        });
    }

    /** This option with another default. */
    public ReportOption or(String other) {
        return new ReportOption(keyword, other, checked);
    }
}
