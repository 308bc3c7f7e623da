package rollcall.nucleus.fdt;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a special descriptor comes from its parents.
 *
 * @param operands for the kinds that look like a function, what stands between the parentheses in the source
 * @param isBuilt whether the descriptor has an inverted list
 * @param collation null unless it is a collation descriptor that is built
 */
public record Derivation(
        Kind kind,
        List<Part> parts,
        List<String> operands,
        boolean isBuilt,
        @Nullable Collation collation) {
    Derivation(Kind kind, List<Part> parts, List<String> operands) {
        this(kind, parts, operands, kind == Kind.SUB || kind == Kind.SUPER || kind == Kind.PHON, null);
    }

    /** The last is no descriptor, but a {@link Constraint}. */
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

    /** Gives a collation descriptor or a hyperdescriptor its inverted list. */
    Derivation built() {
        return new Derivation(
                kind,
                parts,
                operands,
                true,
                kind == Kind.COLLATING ? new Collation(operands.subList(1, operands.size())) : null);
    }

    /** The number of the exit of a hyperdescriptor. */
    public int exit() {
        return Integer.parseInt(operands.get(0));
    }

    /** Whether the byte at this offset of a value is a character, as opposed to part of a binary or packed number. */
    public boolean isCharacterAt(int offset) {
        int end = 0;
        for (Part part : parts) {
            end += part.length();
            if (offset < end && kind != Kind.HYPER) {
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
