package rollcall.operator.cards;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** Points in time as users type them. */
public final class Moments {
    private Moments() {}

    /**
     * A date and a time of day, with a blank or T between them. It is local unless Z or an offset follows.
     *
     * @throws DateTimeException if it is none
     */
    public static Instant parse(String text, ZoneId zone) {
        String joined = text.strip().replaceFirst("[ T]+", "T");
        return joined.matches("[^T]*T[^Z+-]*[Z+-].*")
                ? OffsetDateTime.parse(joined).toInstant()
                : LocalDateTime.parse(joined).atZone(zone).toInstant();
    }
}
