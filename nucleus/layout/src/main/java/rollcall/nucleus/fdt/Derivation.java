package rollcall.nucleus.fdt;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * How a special descriptor comes from its parents.
 *
 * @param operands for the kinds that are not enforced, what stands between the parentheses in the source
 */
public record Derivation(Kind kind, List<Part> parts, List<String> operands) {
    /** The first three are built; the others are only remembered and reported. */
    public enum Kind {
        SUB,
        SUPER,
        PHON,
        COLLATING,
        HYPER,
        REFINT
    }

    /** Bytes {@code from} to {@code to} of a parent, counted from 1: from the left of text, from the right of a number. */
    public record Part(FieldDefinition parent, int from, int to) {
        public int length() {
            return to - from + 1;
        }
    }

    public boolean isBuilt() {
        return kind == Kind.SUB || kind == Kind.SUPER || kind == Kind.PHON;
    }

    /** Whether the byte at this offset of a value is a character, as opposed to part of a binary or packed number. */
    public boolean isCharacterAt(int offset) {
        int end = 0;
        for (Part part : parts) {
            end += part.length();
            if (offset < end) {
                return part.parent().format().isText() || part.parent().format() == Format.U;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return kind == Kind.SUB || kind == Kind.SUPER
                ? parts.stream()
                        .map(part -> part.parent().name() + "(" + part.from() + "," + part.to() + ")")
                        .collect(joining(","))
                : kind + "(" + String.join(",", operands) + ")";
    }
}
