package rollcall.nucleus.store;

import java.util.BitSet;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/** File numbers as cards give them. */
public final class FileList {
    private FileList() {}

    /** @throws BadValueException unless it is a number, or two with a hyphen */
    public static BitSet rangeOf(String text) {
        String[] ends = text.strip().split("-", 2);
        int first = new Value.Word(ends[0]).number(1, StoredFile.MAX_NUMBER, "a file");
        BitSet range = new BitSet();
        range.set(
                first,
                new Value.Word(ends[ends.length - 1]).number(first, StoredFile.MAX_NUMBER, "the end of the range") + 1);
        return range;
    }
}
