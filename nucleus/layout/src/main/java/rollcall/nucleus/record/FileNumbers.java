package rollcall.nucleus.record;

import java.util.BitSet;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/** The numbers that a file can have, and their ranges on cards. */
public final class FileNumbers {
    public static final int MAX = 32_000;

    /** The file that holds ET data. No caller can name it. */
    public static final int ET_DATA = 0;

    private FileNumbers() {}

    /** @throws BadValueException unless it is a number, or two with a hyphen */
    public static BitSet rangeOf(String text) {
        String[] ends = text.strip().split("-", 2);
        int first = new Value.Word(ends[0]).number(1, MAX, "a file");
        BitSet range = new BitSet();
        range.set(first, new Value.Word(ends[ends.length - 1]).number(first, MAX, "the end of the range") + 1);
        return range;
    }
}
