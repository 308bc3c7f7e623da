package rollcall.products.review;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import rollcall.operator.display.Table;
import rollcall.products.report.Heading;
import rollcall.products.report.Period;
import rollcall.products.report.Summary;

/**
 * One summary in the history.
 *
 * @param records how many it takes in the file
 * @param compressed whether it is the sum of others
 */
public record Occurrence(String id, String report, Instant start, Instant stop, int records, boolean compressed) {
    static Occurrence of(String report, Summary summary, boolean compressed) {
        return new Occurrence(
                UUID.randomUUID().toString().replace("-", ""), report, summary.from(), summary.thru(), 0, compressed);
    }

    /** One cannot be divided, so it counts where it begins. */
    public static Predicate<Occurrence> in(Period period) {
        return occurrence -> period.has(occurrence.start);
    }

    /** Enough of its id to name it by. */
    public String key() {
        return id.substring(0, 8).toUpperCase(Locale.ROOT);
    }

    /** A line for each report that they are of. */
    public static Table byReport(List<Occurrence> all, ZoneId zone) {
        Table table = new Table("REPORT", "RECS", "RPTS", "START DATE", "END DATE");
        all.stream()
                .collect(groupingBy(Occurrence::report, TreeMap::new, toList()))
                .forEach((report, some) -> table.add(
                        report,
                        some.stream().mapToInt(Occurrence::records).sum(),
                        some.size(),
                        LocalDate.ofInstant(
                                some.stream()
                                        .map(Occurrence::start)
                                        .min(Comparator.naturalOrder())
                                        .orElseThrow(),
                                zone),
                        LocalDate.ofInstant(
                                some.stream()
                                        .map(Occurrence::stop)
                                        .max(Comparator.naturalOrder())
                                        .orElseThrow(),
                                zone)));
        return table;
    }

    /** With a word in the place of the time, if it is compressed. */
    public String startText(ZoneId zone) {
        return compressed ? LocalDate.ofInstant(start, zone) + " CMPRSSD" : Heading.stamp(start, zone);
    }
}
