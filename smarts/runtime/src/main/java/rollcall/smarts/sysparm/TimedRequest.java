package rollcall.smarts.sysparm;

import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/** An operator command to be entered later: at a time of day, after some seconds, or every so many seconds. */
public record TimedRequest(Kind kind, Duration time, String command) {
    private static final String FORM = "AT=hh:mm[:ss], AFTER=seconds or EVERY=seconds, then the command in apostrophes";
    private static final int MAX_SECONDS = 31 * 86_400;
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(100);

    /** How {@code time} is meant. {@code AT} counts from midnight and repeats daily. */
    public enum Kind {
        AT,
        AFTER,
        EVERY
    }

    public static TimedRequest parse(Value value) {
        List<Value> items = value.positions(2, FORM);
        if (!(items.get(0) instanceof Value.Assignment when)
                || items.get(1).text().isBlank()) {
            throw new BadValueException("the form is " + FORM);
        }
        Kind kind = new Value.Word(when.keyword()).choice(Kind.class, "the time");
        Duration time =
                kind == Kind.AT ? timeOfDay(when.value().text()) : when.value().seconds(MAX_SECONDS, kind.name());
        if (kind == Kind.EVERY && time.compareTo(SHORTEST_INTERVAL) < 0) {
            throw new BadValueException("EVERY must be at least 0.1 seconds");
        }
        return new TimedRequest(kind, time, items.get(1).text());
    }

    private static Duration timeOfDay(String text) {
        try {
            return Duration.between(
                    LocalTime.MIDNIGHT, LocalTime.parse(text.replace('.', ':').replaceFirst("^(?=[0-9]:)", "0")));
        } catch (DateTimeParseException e) {
            throw new BadValueException("AT needs a time of day, such as 06:30");
        }
    }
}
