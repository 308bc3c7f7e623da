package rollcall.products.review;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.BadValueException;
import rollcall.products.calls.LogPass;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.svc.router.Router;

/** The report options that Review adds to the engine's. */
public final class ReviewOptions {
    public static final ReportOption CLASS = ReportOption.choice("CLASS", "STANDARD", "CLIENT");
    /** 0 for every database. */
    public static final ReportOption DBID = new ReportOption(
            "DBID",
            "0",
            value -> value.text().equals("ALL") ? "0" : Integer.toString(value.number(0, Router.MAX_ID, "DBID")));

    public static final ReportOption AUTOSTART = ReportOption.flag("AUTOSTART", false);
    public static final ReportOption HISTORY = ReportOption.flag("HISTORY", false);
    /** In minutes; 0 for none. */
    public static final ReportOption HISTINT = ReportOption.number("HISTINT", 0, 99_999, 0);
    /** This and the next are 0 for the server's own. */
    public static final ReportOption HISTDBID = ReportOption.number("HISTDBID", 0, Router.MAX_ID, 0);

    public static final ReportOption HISTFNR = ReportOption.number("HISTFNR", 0, FileNumbers.MAX, 0);
    /** 0 for any. */
    public static final ReportOption HISTSVC = ReportOption.number("HISTSVC", 0, 255, 0);

    public static final ReportOption LOG = ReportOption.flag("LOG", false);
    public static final ReportOption LOGFILE = new ReportOption("LOGFILE", "RVLOG", value -> {
        if (!value.text().matches("[A-Z][A-Z0-9]{0,4}")) {
            throw new BadValueException("LOGFILE needs 1 to 5 letters or digits, starting with a letter");
        }
        return value.text();
    });
    public static final ReportOption NUMLOGS = ReportOption.number("NUMLOGS", 1, 99, 2);
    /** In blocks of 1 KiB. */
    public static final ReportOption LOGSIZE = ReportOption.number("LOGSIZE", 1, 9_999_999, 99_999);
    /** The fourth letter of each is the type of a part. */
    public static final List<ReportOption> LOG_PARTS = Stream.of("CB", "FB", "RB", "SB", "VB", "IB")
            .map(part -> ReportOption.flag("LOG" + part, false))
            .toList();

    /** Those that only the server has a use for. */
    static final List<ReportOption> OF_SERVER =
            List.of(AUTOSTART, HISTORY, HISTINT, HISTDBID, HISTFNR, HISTSVC, NUMLOGS, LOGSIZE);

    private static final ReportOptions COMMON =
            ReportOptions.of(CLASS, DBID, LOG, LOGFILE).knowing(LOG_PARTS).knowing(OF_SERVER);
    static final ReportOptions BATCH = COMMON.knowing(List.of(LogPass.COPY));
    public static final ReportOptions ONLINE = COMMON.knowing(List.of(ReportOption.MAXSTORE.or("16")));

    private ReviewOptions() {}

    /** Whether a report is for a record of this kind and database, whatever its rules. */
    static Predicate<LoggedCommand> scopeOf(ReportOptions options) {
        LoggedCommand.Kind kind = isForClients(options) ? LoggedCommand.Kind.CLIENT : LoggedCommand.Kind.COMMAND;
        int database = options.number(DBID);
        return record -> record.isOf(kind) && (database == 0 || database == record.number(Slot.DBID));
    }

    static boolean isForClients(ReportOptions options) {
        return options.text(CLASS).equals("CLIENT");
    }

    /** The types of the parts that go into the report's log. */
    static String loggedParts(ReportOptions options) {
        return LOG_PARTS.stream()
                .filter(part -> options.isOn(LOG) && options.isOn(part))
                .map(part -> part.keyword().substring(3, 4))
                .collect(joining());
    }
}
