package rollcall.nucleus.fdt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of an FDT: a field, a group or a special descriptor.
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
        String longName,
        Traits traits) {
    public static final int NOT_PERIODIC = -1;
    public static final int MAX_LONG_BYTES = 16_381;
    public static final int MAX_LARGE_BYTES = 1 << 30;

    /** The most values of a field, and occurrences of a group: in a usual file, and in one with MUPEX. */
    public static final int MOST_VALUES = 191;

    public static final int MOST_EXTENDED_VALUES = 65_534;

    /** A regular expression for a short name. Its case counts. */
    public static final String NAME = "[A-Za-z][A-Za-z0-9]";

    /**
     * What only some fields have.
     *
     * @param filePage the code page of its file, whatever its own format
     * @param decimals how many digits lie after the decimal point. Direct calls know nothing of it
     * @param fixedCount how many values or occurrences a sequential record has, without a count; 0 if it has one
     */
    public record Traits(
            SortOrder order,
            @Nullable CodePage filePage,
            int mostValues,
            @Nullable DateTimeMask mask,
            @Nullable SystemFunction system,
            @Nullable Derivation derivation,
            int decimals,
            int fixedCount) {}

    public boolean isGroup() {
        return standardFormat == null;
    }

    /** The code page in which it keeps its text; null unless it has format A, and its file a code page. */
    public @Nullable CodePage codePage() {
        return standardFormat == Format.A && !isDerivedAs(Derivation.Kind.PHON) ? traits.filePage() : null;
    }

    /** The most values that it may have, and the most occurrences. */
    public int mostValues() {
        return traits.mostValues();
    }

    public boolean isDerived() {
        return traits.derivation() != null;
    }

    public boolean isDerivedAs(Derivation.Kind kind) {
        return traits.derivation() != null && traits.derivation().kind() == kind;
    }

    /** Whether it is a descriptor whose keys are its values, rather than their sound or their place in a collation. */
    public boolean hasPlainKeys() {
        return has(FieldOption.DE) && !isDerivedAs(Derivation.Kind.PHON) && !isDerivedAs(Derivation.Kind.COLLATING);
    }

    /** Whether equal values have equal stored forms and keys in both fields. */
    public boolean comparesWith(FieldDefinition other) {
        return format().isText()
                ? other.format().isText()
                        && Objects.equals(codePage(), other.codePage())
                        && traits.order() == other.traits.order()
                : !other.format().isText() && (format() == Format.G) == (other.format() == Format.G);
    }

    /** Whether it is the other field, or is made of that. */
    public boolean reveals(FieldDefinition other) {
        return equals(other)
                || (isDerived()
                        && derivation().parts().stream()
                                .anyMatch(part -> part.parent().equals(other)));
    }

    public Derivation derivation() {
        return requireNonNull(traits.derivation(), "not a special descriptor");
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

    /** Whether the other field can take each value of this one as it is stored. */
    public boolean isStoredLike(FieldDefinition other) {
        return fitsInto(other) && Objects.equals(codePage(), other.codePage());
    }

    /** Whether the other field can take each value of this one, perhaps in another code page. */
    public boolean fitsInto(FieldDefinition other) {
        return standardFormat == other.standardFormat
                && !other.isDerived()
                && capacity() <= other.capacity()
                && isPeriodic() == other.isPeriodic()
                && has(FieldOption.MU) == other.has(FieldOption.MU);
    }

    /** The longest value that can be stored. */
    public int maxLength() {
        return has(FieldOption.LB) ? MAX_LARGE_BYTES : has(FieldOption.LA) ? MAX_LONG_BYTES : format().maxLength();
    }

    /** The standard length, or for a field of variable length the most that it allows. */
    public int capacity() {
        return length == 0 ? maxLength() : length;
    }

    /** The line as FDT source. */
    @Override
    public String toString() {
        String comment = longName.isEmpty() ? "" : " ; " + longName;
        if (isDerived()) {
            return name + (isDerivedAs(Derivation.Kind.HYPER) ? "," + length : "")
                    + (isDerivedAs(Derivation.Kind.HYPER) || isDerivedAs(Derivation.Kind.SUPER)
                            ? "," + standardFormat
                            : "")
                    + optionsInSource().map(option -> "," + option).collect(joining())
                    + "=" + derivation() + comment;
        }
        return level + "," + name + (isGroup() ? "" : "," + length + "," + standardFormat)
                + options.stream()
                        .map(option -> "," + option
                                + (traits.fixedCount() > 0 && (option == FieldOption.MU || option == FieldOption.PE)
                                        ? "(" + traits.fixedCount() + ")"
                                        : ""))
                        .collect(joining())
                + (traits.mask() == null ? "" : ",DT=E(" + traits.mask() + ")")
                + (traits.system() == null ? "" : ",SY=" + traits.system())
                + (traits.decimals() == 0 ? "" : ",DEC=" + traits.decimals())
                + comment;
    }

    /** DE marks a collation descriptor or hyperdescriptor that is built. Files of the first release have such descriptors without lists. */
    private Stream<FieldOption> optionsInSource() {
        Stream<FieldOption> own = switch (derivation().kind()) {
            case HYPER -> Stream.of(FieldOption.DE, FieldOption.MU, FieldOption.NU, FieldOption.PE);
            case COLLATING -> Stream.of(FieldOption.DE, FieldOption.HE);
            default -> Stream.empty();
        };
        return Stream.concat(own, Stream.of(FieldOption.UQ, FieldOption.XI))
                .filter(option -> option == FieldOption.PE ? isPeriodic() : has(option));
    }

    /** The short and the long name, for a message. */
    public String label() {
        return name + (longName.isEmpty() ? "" : " (" + longName + ")");
    }
}
