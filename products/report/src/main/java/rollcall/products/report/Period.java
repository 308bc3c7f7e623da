package rollcall.products.report;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Moments;

/** From one time through another, each local unless Z or an offset follows; either end may be open. A date alone stands for its whole day. */
public record Period(Instant from, Instant thru) {
    public static final Period ALL = new Period(Instant.MIN, Instant.MAX);

    /** @throws BadValueException unless each is empty, or like {@code 2030-12-31} or {@code 2030-12-31 08:30:00} */
    public static Period of(String from, String thru, ZoneId zone) {
        Period period = new Period(
                from.isBlank() ? Instant.MIN : parse(from, LocalTime.MIN, zone),
                thru.isBlank()
                        ? Instant.MAX
                        : parse(thru, LocalTime.MAX, zone).with(ChronoField.NANO_OF_SECOND, 999_999_999));
        if (period.from.isAfter(period.thru)) {
            throw new BadValueException("the period ends before it begins");
        }
        return period;
    }

    private static Instant parse(String text, LocalTime standard, ZoneId zone) {
        try {
            return Moments.parse(text.strip().matches(".*[ T].*") ? text : text.strip() + " " + standard, zone);
        } catch (DateTimeException e) {
            throw new BadValueException("a time is like 2030-12-31 or 2030-12-31 08:30:00, not " + text.strip());
        }
    }

    public boolean has(Instant time) {
        return !time.isBefore(from) && !time.isAfter(thru);
    }
}
