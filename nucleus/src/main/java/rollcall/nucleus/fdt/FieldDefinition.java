package rollcall.nucleus.fdt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One line of an FDT: a field or a group.
 *
 * @param position its place in the FDT, from 0
 * @param standardFormat null for a group
 * @param periodicGroup the position of the periodic group that it is, or lies in; otherwise {@link #NOT_PERIODIC}
 * @param longName empty if it has none
 */
public record FieldDefinition(
        int position,
        int level,
        String name,
        int length,
        @Nullable Format standardFormat,
        Set<FieldOption> options,
        int periodicGroup,
        String longName) {
    public static final int NOT_PERIODIC = -1;

    public boolean isGroup() {
        return standardFormat == null;
    }

    public Format format() {
        return requireNonNull(standardFormat, "a group has no format");
    }

    public boolean has(FieldOption option) {
        return options.contains(option);
    }

    public boolean isPeriodic() {
        return periodicGroup != NOT_PERIODIC;
    }

    /** The standard length, or for a field of variable length the most that its format allows. */
    public int capacity() {
        return length == 0 ? format().maxLength() : length;
    }

    /** The line as FDT source. */
    @Override
    public String toString() {
        return level + "," + name + (isGroup() ? "" : "," + length + "," + standardFormat)
                + options.stream().map(option -> "," + option).collect(joining())
                + (longName.isEmpty() ? "" : " ; " + longName);
    }
}
