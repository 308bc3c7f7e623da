package rollcall.products.report;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/**
 * What stands above the lines of a report.
 *
 * @param from the local time of the first event; empty where that is not known in advance
 * @param keys how many of the columns are keys
 * @param lost events for which a summary had no room
 */
public record Heading(ReportOptions options, String from, String thru, List<Column> columns, int keys, long lost) {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    public static String stamp(Instant time, ZoneId zone) {
        return STAMP.format(time.atZone(zone));
    }

    public String title() {
        return options.text(ReportOption.TITLE);
    }
}
