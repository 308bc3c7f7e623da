package rollcall.products.report;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import rollcall.operator.cards.Abbreviations;

/** The fields of one type of event. It is filled by one thread, and then only read. */
public final class FieldCatalog<E> {
    private final ZoneId zone;
    private final ToLongFunction<E> micros;
    private final ToLongFunction<E> weight;
    private final Map<String, ReportField<E>> fields = new LinkedHashMap<>();
    private final Map<String, String> aliases = new LinkedHashMap<>();
    private final Map<String, String> absent = new LinkedHashMap<>();

    /**
     * Starts with the fields of the calendar.
     *
     * @param micros when an event was, since 1970
     * @param weight how many events it stands for
     */
    public FieldCatalog(ZoneId zone, ToLongFunction<E> micros, ToLongFunction<E> weight) {
        this.zone = zone;
        this.micros = micros;
        this.weight = weight;
        calendar(
                Column.of("DATE", "Date", Column.Type.DATE, 10),
                time -> time.toLocalDate().toEpochDay() * 86_400);
        calendar(Column.of("TIME", "Time", Column.Type.TIME, 8), time ->
                (long) time.toLocalTime().toSecondOfDay());
        calendar(Column.of("HOUR", "Time", Column.Type.HOUR, 5), time -> (long) time.getHour());
        calendar(
                Column.text("MINUTE", "Time", 5),
                time -> time.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString());
        calendar(Column.number("DAY", "Day", 3), time -> (long) time.getDayOfMonth());
        calendar(Column.number("MONTH", "Mon", 3), time -> (long) time.getMonthValue());
        calendar(Column.text("MONAME", "Month", 9), time -> time.getMonth().name());
        calendar(Column.number("QUARTER", "Qtr", 3), time -> (time.getMonthValue() + 2L) / 3);
        calendar(Column.number("YEAR", "Year", 4), time -> (long) time.getYear());
        edge(Column.of("STRTDATE", "Start-Date", Column.Type.DATE, 10), ReportField.Use.FIRST);
        edge(Column.of("STRTTIME", "Start-Time", Column.Type.TIME, 8), ReportField.Use.FIRST);
        edge(Column.of("ENDDATE", "End-Date", Column.Type.DATE, 10), ReportField.Use.LAST);
        edge(Column.of("ENDTIME", "End-Time", Column.Type.TIME, 8), ReportField.Use.LAST);
        alias("STRTDATE", "STARTDATE").alias("STRTTIME", "STARTTIME");
    }

    private void calendar(Column column, Function<LocalDateTime, Object> part) {
        add(ReportField.key(column, event -> part.apply(local(micros(event)))));
    }

    private void edge(Column column, ReportField.Use use) {
        add(new ReportField<>(column, use, event -> local(micros(event)).toEpochSecond(ZoneOffset.UTC), ""));
    }

    private LocalDateTime local(long time) {
        return LocalDateTime.ofInstant(Instant.ofEpochSecond(Math.floorDiv(time, 1_000_000)), zone);
    }

    public FieldCatalog<E> add(ReportField<E> field) {
        fields.put(field.name(), field);
        absent.remove(field.name());
        return this;
    }

    public FieldCatalog<E> alias(String name, String... others) {
        Stream.of(others).forEach(other -> aliases.put(other, name));
        return this;
    }

    /** Fields of the original that cannot be measured here. */
    public FieldCatalog<E> lacks(String reason, String... names) {
        Stream.of(names).forEach(name -> absent.put(name, reason));
        return this;
    }

    public Optional<ReportField<E>> find(String name) {
        return Optional.ofNullable(fields.get(aliases.getOrDefault(name, name)));
    }

    Optional<String> whyAbsent(String name) {
        return Optional.ofNullable(absent.get(name));
    }

    /** Says that there is no such field, and which one is nearest. */
    public String unknown(String name) {
        return "there is no field " + name + "; the nearest is "
                + Abbreviations.nearest(
                        name,
                        Stream.concat(fields.keySet().stream(), aliases.keySet().stream())
                                .toList());
    }

    public List<ReportField<E>> all() {
        return List.copyOf(fields.values());
    }

    public ZoneId zone() {
        return zone;
    }

    public long micros(E event) {
        return micros.applyAsLong(event);
    }

    long weight(E event) {
        return weight.applyAsLong(event);
    }
}
