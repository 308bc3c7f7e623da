package rollcall.nucleus.ddm;

import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;

/**
 * The format and length of a field, in Natural's terms.
 *
 * @param letter as in column F. Any letter is kept, so that only a user of the field has to refuse an unknown one
 * @param length characters, bytes, or the digits before the decimal point; 0 if the row gives none; or {@link #DYNAMIC}
 * @param decimals the digits after the decimal point
 */
public record DdmFormat(char letter, int length, int decimals) {
    public static final int DYNAMIC = -1;

    /** Natural's formats. */
    public enum Type {
        ALPHANUMERIC('A'),
        UNICODE('U'),
        BINARY('B'),
        NUMERIC('N'),
        PACKED('P'),
        INTEGER('I'),
        FLOAT('F'),
        LOGICAL('L'),
        DATE('D'),
        TIME('T');

        private final char letter;

        Type(char letter) {
            this.letter = letter;
        }
    }

    public boolean is(Type type) {
        return letter == type.letter;
    }

    /** @throws BadValueException if the letter is not one of Natural's formats */
    public Type type() {
        return Stream.of(Type.values())
                .filter(this::is)
                .findFirst()
                .orElseThrow(() ->
                        new BadValueException("format " + letter + " is none of A, U, B, N, P, I, F, L, D and T"));
    }
}
