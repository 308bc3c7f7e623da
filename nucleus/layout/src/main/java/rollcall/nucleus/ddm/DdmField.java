package rollcall.nucleus.ddm;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.operator.cards.Location;

/**
 * One row of a DDM, with the lines below it that belong to it. Immutable. Remarks, attributes and comments keep their case.
 *
 * @param format empty only for a group or a coupling
 * @param remark the end of the row; empty if there is none
 * @param attributes the lines such as {@code HD=} and {@code EM=}, by their keyword in upper case
 * @param comments the comment lines below the row, without their asterisks and without the list of parents
 * @param parents the source fields of a special descriptor
 */
public record DdmField(
        Location where,
        Kind kind,
        int level,
        String shortName,
        String longName,
        Optional<DdmFormat> format,
        Suppression suppression,
        Descriptor descriptor,
        String remark,
        Map<String, String> attributes,
        List<String> comments,
        List<Parent> parents) {
    /** Column T: blank, G, M, P or C. */
    public enum Kind {
        ELEMENTARY,
        GROUP,
        MULTIPLE,
        PERIODIC,
        COUPLED
    }

    /** Column S: blank, N or F. */
    public enum Suppression {
        NONE,
        NULL_VALUES,
        FIXED_STORAGE
    }

    /** Column D. */
    public enum Descriptor {
        /** Blank. */
        NONE,
        /** D. */
        PLAIN,
        /** U. A unique subdescriptor or superdescriptor has this letter too, and is told by its parents. */
        UNIQUE,
        /** S. */
        SUB_OR_SUPER,
        /** P. */
        PHONETIC,
        /** H. */
        HYPER,
        /** N: the field has no inverted list, but may be searched. */
        NON_DESCRIPTOR
    }

    /**
     * A source field of a special descriptor.
     *
     * @param name long or short; {@link Ddm#fieldOf} looks it up
     * @param range empty if the line gives none, as for a phonetic descriptor
     */
    public record Parent(String name, Optional<Range> range) {}

    /** Bytes of a parent, counted from 1. Both ends are included. */
    public record Range(int from, int to) {}

    public DdmField {
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
        comments = List.copyOf(comments);
        parents = List.copyOf(parents);
    }

    /** The column header for reports. A slash divides its lines. */
    public Optional<String> header() {
        return Optional.ofNullable(attributes.get("HD"));
    }

    public Optional<String> editMask() {
        return Optional.ofNullable(attributes.get("EM"));
    }

    /** Whether the row is made of other fields, and has no data of its own. */
    public boolean isSpecial() {
        return !parents.isEmpty()
                || descriptor == Descriptor.SUB_OR_SUPER
                || descriptor == Descriptor.PHONETIC
                || descriptor == Descriptor.HYPER;
    }

    /** Whether the row is a group, periodic or not. A superdescriptor over a periodic group has a P as well, and is no group. */
    public boolean isGroup() {
        return (kind == Kind.GROUP || kind == Kind.PERIODIC) && !isSpecial();
    }

    /** Whether the row gives only the length of a large object, which has a row of its own. */
    public boolean isLengthIndicator() {
        return longName.startsWith("L@") || longName.startsWith("L§");
    }

    /** Whether the line OPTIONS has this option of Adabas, such as LB. */
    public boolean hasOption(String option) {
        return Stream.of(attributes.getOrDefault("OPTIONS", "").split("[\\s,()]+"))
                .anyMatch(option::equalsIgnoreCase);
    }

    public boolean hasFormat(DdmFormat.Type type) {
        return format.isPresent() && format.get().is(type);
    }
}
