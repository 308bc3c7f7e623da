package rollcall.nucleus.fdt;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;

/** The ways in which a number can stand for a date and time, in the order of their codes. Zero is no date in any of them. */
public enum DateTimeMask {
    /** YYYYMMDD. */
    DATE,
    /** HHIISS. */
    TIME,
    /** YYYYMMDDHHIISS. */
    DATETIME,
    /** YYYYMMDDHHIISS, then six digits of microseconds. */
    TIMESTAMP,
    /** Natural's days. */
    NATDATE,
    /** Natural's tenths of a second. */
    NATTIME,
    /** Seconds since 1970. */
    UNIXTIME,
    /** Microseconds since 1970. */
    XTIMESTAMP;

    private static final LocalDateTime NATURAL_EPOCH = LocalDateTime.of(0, 1, 2, 0, 0);
    private static final LocalDateTime UNIX_EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);
    private static final long MILLION = 1_000_000;

    /** @throws DateTimeException if the number is no date from the year 1 to 9999 */
    public LocalDateTime decode(BigInteger number) {
        try {
            LocalDateTime time = this == TIMESTAMP
                    ? DATETIME.decode(number.divide(BigInteger.valueOf(MILLION)))
                            .withNano(1000
                                    * number.mod(BigInteger.valueOf(MILLION)).intValue())
                    : decode(number.longValueExact());
            if (time.getYear() < 1 || time.getYear() > 9999) {
                throw new DateTimeException("the year is " + time.getYear());
            }
            return time;
        } catch (ArithmeticException e) {
            throw new DateTimeException("the number is too large", e);
        }
    }

    private LocalDateTime decode(long n) {
        return switch (this) {
            case DATE ->
                LocalDate.of(Math.toIntExact(n / 10_000), (int) (n / 100 % 100), (int) (n % 100))
                        .atStartOfDay();
            case TIME ->
                UNIX_EPOCH.with(LocalTime.of(Math.toIntExact(n / 10_000), (int) (n / 100 % 100), (int) (n % 100)));
            case DATETIME, TIMESTAMP ->
                DATE.decode(n / MILLION).with(TIME.decode(n % MILLION).toLocalTime());
            case NATDATE -> NATURAL_EPOCH.plusDays(n);
            case NATTIME -> NATURAL_EPOCH.plus(Math.multiplyExact(n, 100), ChronoUnit.MILLIS);
            case UNIXTIME -> UNIX_EPOCH.plusSeconds(n);
            case XTIMESTAMP -> UNIX_EPOCH.plus(n, ChronoUnit.MICROS);
        };
    }

    /** What is finer than this mask is dropped. */
    public BigInteger encode(LocalDateTime time) {
        long micros = ChronoUnit.MICROS.between(time.withNano(0), time);
        long seconds = ChronoUnit.SECONDS.between(UNIX_EPOCH, time.withNano(0));
        return switch (this) {
            case DATE ->
                BigInteger.valueOf(time.getYear() * 10_000L + time.getMonthValue() * 100L + time.getDayOfMonth());
            case TIME -> BigInteger.valueOf(time.getHour() * 10_000L + time.getMinute() * 100L + time.getSecond());
            case DATETIME ->
                DATE.encode(time).multiply(BigInteger.valueOf(MILLION)).add(TIME.encode(time));
            case TIMESTAMP ->
                DATETIME.encode(time).multiply(BigInteger.valueOf(MILLION)).add(BigInteger.valueOf(micros));
            case NATDATE -> BigInteger.valueOf(ChronoUnit.DAYS.between(NATURAL_EPOCH, time));
            case NATTIME -> BigInteger.valueOf(ChronoUnit.MILLIS.between(NATURAL_EPOCH, time) / 100);
            case UNIXTIME -> BigInteger.valueOf(seconds);
            case XTIMESTAMP -> BigInteger.valueOf(seconds * MILLION + micros);
        };
    }
}
