package rollcall.nucleus.exchange;

import java.io.IOException;
import java.io.PushbackReader;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.operator.cards.TextInput;

/** Streams the records of a data file. Whatever is wrong with one is an {@link InputException} that names its line. */
public interface RecordReader {
    /** Empty at the end. */
    Optional<InputRecord> next() throws IOException;

    /**
     * Tells JSON from CSV by the content.
     *
     * @param longText whether text may be longer than its field's standard length, as programs can store it
     */
    static RecordReader open(TextInput input, String source, Fdt fdt, boolean longText, Consumer<String> warnings)
            throws IOException {
        char[] start = new char[64 << 10];
        PushbackReader text = new PushbackReader(input, start.length);
        int length = 0;
        for (int count = 0;
                count >= 0 && length < start.length;
                count = text.read(start, length, start.length - length)) {
            length += count;
        }
        text.unread(start, 0, length);
        String head = new String(start, 0, length);
        InputValues values = new InputValues(longText);
        return head.stripLeading().startsWith("{") || head.stripLeading().startsWith("[")
                ? new JsonReader(text, source, fdt, values)
                : new CsvReader(text, CsvHeader.find(head, source, fdt, warnings), source, fdt, values);
    }
}
