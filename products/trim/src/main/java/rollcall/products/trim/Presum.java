package rollcall.products.trim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.products.report.ReportField;

/** Totals that are gathered inside the nucleus, and written to the command log in the place of many commands. For the nucleus's task. */
final class Presum {
    static final int MAX_KEY_BYTES = 64;
    /** Those that mean something in such a record. */
    static final Set<String> FIELDS = Set.of("""
            DBID CQJOB JOBNAME TPUSERID NATAPPL NATPROG FILE FILENAME CMD CMDNAME CMDTYPE CMDSTAT RSP SPE COMMANDS COUNT ADADURA DURATION \
            ORGDURA CQDURA TOTDURA CMDRESP ASSOIO DATAIO WORKIO IOS IOTOCMD DESUPD ISNQ DATE TIME HOUR MINUTE DAY MONTH MONAME QUARTER YEAR \
            STRTDATE STRTTIME ENDDATE ENDTIME""".split(" "));

    /** With this many, they are written early. */
    private static final int MAX_ENTRIES = 10_000;
    /** No record spans two of these, so that a report by hour is right in any time zone. */
    private static final long QUARTER_HOUR = 900_000_000;

    private static final List<Slot> KEYS =
            List.of(Slot.DBID, Slot.CQJOB, Slot.TPUSERID, Slot.NATAPPL, Slot.NATPROG, Slot.FILE, Slot.CMD, Slot.RSP);
    private static final List<Slot> SUMS = List.of(
            Slot.COMMANDS,
            Slot.ADADURA,
            Slot.CQDURA,
            Slot.CMDRESP,
            Slot.ASSOIO,
            Slot.DATAIO,
            Slot.WORKIO,
            Slot.DESUPD,
            Slot.ISNQ);

    private record Key(List<Long> slots, long period, String special) {}

    private final CommandLog log;
    private final Clock clock;
    private final Map<Key, LoggedCommand> totals = new LinkedHashMap<>();
    private List<ReportField<LoggedCommand>> special = List.of();
    private Duration interval = Duration.ZERO;
    private Instant begun = Instant.EPOCH;
    private long written;

    Presum(CommandLog log, Clock clock) {
        this.log = log;
        this.clock = clock;
    }

    boolean isOn() {
        return !interval.isZero();
    }

    /** Writes what it has first. With no time, it is off. */
    void interval(Duration time) {
        log.takeTotalsFrom(time.isZero() ? null : this::take);
        interval = time;
        begun = clock.instant();
    }

    /** The fields whose values, with blanks between, are the special key. */
    void special(List<ReportField<LoggedCommand>> fields) {
        special = fields;
    }

    String wantedParts() {
        return isOn() ? special.stream().map(ReportField::parts).collect(joining()) : "";
    }

    void add(LoggedCommand command) {
        if (!isOn()) {
            return;
        }
        String text = special.stream().map(field -> field.shown(command)).collect(joining(" "));
        Key key = new Key(
                KEYS.stream().map(command::number).toList(),
                command.number(Slot.TIME) / QUARTER_HOUR,
                text.substring(0, Math.min(text.length(), MAX_KEY_BYTES)).stripTrailing());
        LoggedCommand total = totals.computeIfAbsent(key, any -> {
            LoggedCommand first = new LoggedCommand(LoggedCommand.Kind.PRESUM)
                    .put(Slot.TIME, command.number(Slot.TIME))
                    .put(Slot.FILENAME, command.text(Slot.FILENAME));
            KEYS.forEach(slot -> first.put(slot, command.number(slot)));
            first.add(new LoggedCommand.Part(
                    LoggedCommand.SPECIAL_KEY, key.special().getBytes(ISO_8859_1)));
            return first;
        });
        SUMS.forEach(slot -> total.put(slot, total.number(slot) + command.number(slot)));
        if (totals.size() >= MAX_ENTRIES) {
            write();
        }
    }

    void tick() {
        if (isOn() && !clock.instant().isBefore(begun.plus(interval))) {
            write();
        }
    }

    /** Returns how many records that were. Without a log, which the nucleus has reported, they are dropped. */
    int write() {
        int count = log.writeTotals();
        totals.clear();
        begun = clock.instant();
        return count;
    }

    private List<LoggedCommand> take() {
        List<LoggedCommand> records = List.copyOf(totals.values());
        written += records.size();
        totals.clear();
        begun = clock.instant();
        return records;
    }

    long written() {
        return written;
    }

    @Override
    public String toString() {
        return "PRESUM is " + (isOn() ? "written every " + interval.toMinutes() + " minute(s)" : "off")
                + (special.isEmpty()
                        ? ""
                        : special.stream().map(ReportField::name).collect(joining(",", ", with SPE=(", ")")));
    }
}
