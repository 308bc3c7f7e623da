package rollcall.products.trim;

import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.monitor.NucleusExit;
import rollcall.operator.display.Table;
import rollcall.products.report.Heading;

/** High-water marks, and the nucleus's figures for an interval. For the nucleus's task. */
final class NucleusFigures {
    static final int MAX_SECONDS = 3600;

    private static final List<Slot> SUMS =
            List.of(Slot.COMMANDS, Slot.ASSOIO, Slot.DATAIO, Slot.WORKIO, Slot.DESUPD, Slot.ADADURA, Slot.CQDURA);
    private static final List<Slot> HIGHS =
            List.of(Slot.ADADURA, Slot.CQDURA, Slot.ISNQ, Slot.DESUPD, Slot.FBL, Slot.RBL, Slot.IBL);

    private record Mark(long value, Instant time) {}

    private record Sample(Instant time, List<Long> values) {}

    private final NucleusExit.Site site;
    private final Clock clock;
    private final long[] sums = new long[SUMS.size()];
    private final long[] highs = new long[HIGHS.size()];
    private final Map<String, Mark> marks = new LinkedHashMap<>();
    /** One for each second. */
    private final Deque<Sample> samples = new ArrayDeque<>();

    private final Sample first;
    private Sample lastShown;
    private long second;
    private long inSecond;

    NucleusFigures(NucleusExit.Site site) {
        this.site = site;
        clock = site.server().clock();
        first = sample();
        lastShown = first;
        samples.add(first);
    }

    long commands() {
        return sums[0];
    }

    private static String nameOf(Slot slot) {
        return slot + (slot.name().endsWith("DURA") ? " (MICROSECONDS)" : "");
    }

    void add(LoggedCommand command) {
        long micros = command.number(Slot.TIME);
        for (int i = 0; i < sums.length; i++) {
            sums[i] += command.number(SUMS.get(i));
        }
        for (int i = 0; i < highs.length; i++) {
            if (command.number(HIGHS.get(i)) > highs[i]) {
                highs[i] = command.number(HIGHS.get(i));
                raise(nameOf(HIGHS.get(i)), highs[i], Instant.ofEpochMilli(micros / 1000));
            }
        }
        inSecond = micros / 1_000_000 == second ? inSecond + 1 : 1;
        second = micros / 1_000_000;
        raise("COMMANDS A SECOND", inSecond, Instant.ofEpochSecond(second));
    }

    private void raise(String name, long value, Instant time) {
        Mark known = marks.get(name);
        if (known == null || value > known.value()) {
            marks.put(name, new Mark(value, time));
        }
    }

    private Sample sample() {
        return new Sample(
                clock.instant(),
                LongStream.concat(
                                LongStream.of(sums),
                                site.counters().values().stream().mapToLong(LongSupplier::getAsLong))
                        .boxed()
                        .toList());
    }

    void tick() {
        Instant now = clock.instant();
        site.gauges().forEach(gauge -> raise(gauge.name(), gauge.used().getAsLong(), now));
        if (now.getEpochSecond() != samples.getLast().time().getEpochSecond()) {
            samples.add(sample());
            if (samples.size() > MAX_SECONDS + 1) {
                samples.remove();
            }
        }
    }

    Table marks() {
        tick();
        Map<String, Object> sizes =
                site.gauges().stream().collect(toMap(NucleusExit.Gauge::name, NucleusExit.Gauge::size));
        Table table = new Table("HIGH-WATER MARK", "VALUE", "OF", "REACHED");
        new TreeMap<>(marks)
                .forEach((name, mark) -> table.add(
                        name, mark.value(), sizes.getOrDefault(name, ""), Heading.stamp(mark.time(), clock.getZone())));
        return table;
    }

    /** For about the last seconds; for 0, since it was last asked so. */
    List<String> interval(int seconds) {
        Sample now = sample();
        Sample from = seconds == 0
                ? lastShown
                : samples.stream()
                        .reduce((kept, next) -> next.time().isAfter(now.time().minusSeconds(seconds)) ? kept : next)
                        .orElseThrow();
        lastShown = seconds == 0 ? now : lastShown;
        return between(from, now);
    }

    List<String> session() {
        return between(first, sample());
    }

    private List<String> between(Sample from, Sample thru) {
        BigDecimal seconds = BigDecimal.valueOf(
                Math.max(1, Duration.between(from.time(), thru.time()).toMillis()), 3);
        List<String> names = Stream.concat(SUMS.stream().map(NucleusFigures::nameOf), site.counters().keySet().stream())
                .toList();
        Table table = new Table("FIGURE", "COUNT", "A SECOND");
        for (int i = 0; i < names.size(); i++) {
            long count = thru.values().get(i) - from.values().get(i);
            table.add(names.get(i), count, BigDecimal.valueOf(count).divide(seconds, 1, RoundingMode.DOWN));
        }
        return Stream.concat(
                        Stream.of(Heading.stamp(from.time(), clock.getZone()) + " Thru "
                                + Heading.stamp(thru.time(), clock.getZone())),
                        table.lines().stream())
                .toList();
    }
}
