package rollcall.products.report;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import rollcall.operator.cards.BadValueException;

/** From one local time through another; either end may be open. A date alone stands for its whole day. */
public record Period(Instant from, Instant thru) {
    public static final Period ALL = new Period(Instant.MIN, Instant.MAX);

    /** @throws BadValueException unless each is empty, or like {@code 2030-12-31} or {@code 2030-12-31 08:30:00} */
    public static Period of(String from, String thru, ZoneId zone) {
        Period period = new Period(
                from.isBlank()
                        ? Instant.MIN
                        : parse(from, LocalTime.MIN).atZone(zone).toInstant(),
                thru.isBlank()
                        ? Instant.MAX
                        : parse(thru, LocalTime.MAX)
                                .with(ChronoField.NANO_OF_SECOND, 999_999_999)
                                .atZone(zone)
                                .toInstant());
        if (period.from.isAfter(period.thru)) {
            throw new BadValueException("the period ends before it begins");
        }
        return period;
    }

    private static LocalDateTime parse(String text, LocalTime standard) {
        String[] parts = text.strip().split("[ T]+", 2);
        try {
            return LocalDate.parse(parts[0]).atTime(parts.length == 1 ? standard : LocalTime.parse(parts[1]));
        } catch (DateTimeException e) {
            throw new BadValueException("a time is like 2030-12-31 or 2030-12-31 08:30:00, not " + text.strip());
        }
    }

    public boolean has(Instant time) {
        return !time.isBefore(from) && !time.isAfter(thru);
    }
}
