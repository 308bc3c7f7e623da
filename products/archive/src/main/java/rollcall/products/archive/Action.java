package rollcall.products.archive;

import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import rollcall.operator.access.FileId;

/**
 * One action of a plan.
 *
 * @param pacing the most objects in a second; 0 for any number
 * @param keptDays after which its archives expire; 0 for never
 * @param library empty unless the mode is USERLIB
 */
record Action(
        String plan,
        String name,
        String vault,
        Mode mode,
        int pacing,
        int keptDays,
        Schedule schedule,
        String library,
        String parameter,
        Map<String, FileAddress> sources,
        Map<String, FileAddress> targets,
        List<Script.Extract> script) {
    /** How it selects its business objects. */
    enum Mode {
        SYNTAX,
        TODOLIST,
        USERLIB
    }

    /** @param every in minutes, counted from midnight; 0 for none */
    record Schedule(Optional<LocalTime> at, int every, Set<DayOfWeek> days) {
        /** For a time in whole minutes. */
        boolean isDue(LocalDateTime time) {
            return (days.isEmpty() || days.contains(time.getDayOfWeek()))
                    && (at.equals(Optional.of(time.toLocalTime()))
                            || (every > 0 && time.get(ChronoField.MINUTE_OF_DAY) % every == 0));
        }

        @Override
        public String toString() {
            return (at.map(time -> "AT=" + time + " ").orElse("")
                            + (every > 0 ? "EVERY=" + every + " " : "")
                            + days.stream()
                                    .sorted()
                                    .map(day -> day.name().substring(0, 3))
                                    .collect(joining(",")))
                    .strip();
        }
    }

    String title() {
        return plan + "/" + name;
    }

    /** The files whose values it may copy into other files. */
    Set<FileId> transferred() {
        return targets.isEmpty()
                ? Set.of()
                : sources.values().stream().map(FileAddress::id).collect(Collectors.toSet());
    }
}
