package rollcall.storage.files;

import java.util.List;
import java.util.function.Consumer;

/**
 * The steps that bring stored data from each older version of a format to the version of its header.
 *
 * @param steps the first step leads from version 1 to version 2, and so on
 * @param <T> the open data that a step changes
 */
public record Migrations<T>(FormatHeader header, List<Step<T>> steps) {
    /** @param name what the step changes, in words for an operator */
    public record Step<T>(String name, Consumer<T> change) {}

    public Migrations {
        if (steps.size() != header.version() - 1) {
            throw new IllegalArgumentException("format version " + header.version() + " needs " + (header.version() - 1)
                    + " migration step(s), not " + steps.size());
        }
        steps = List.copyOf(steps);
    }

    /**
     * Runs the steps that the data lacks, in order, and returns their names. The caller makes the result durable together with the
     * new header, so that a crash leaves the old version whole.
     *
     * @param found the version that the data has
     * @param source what a message calls the data
     * @throws NoticeException with the data untouched, if its version is newer or was never written
     */
    public List<String> upgrade(T data, int found, Object source) {
        if (found < 1 || found > header.version()) {
            throw header.refusal(found, source);
        }
        List<Step<T>> lacking = steps.subList(found - 1, steps.size());
        lacking.forEach(step -> step.change().accept(data));
        return lacking.stream().map(Step::name).toList();
    }
}
