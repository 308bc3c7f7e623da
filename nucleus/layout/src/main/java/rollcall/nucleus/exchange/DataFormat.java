package rollcall.nucleus.exchange;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The forms in which records leave and enter a database. */
public enum DataFormat {
    JSONL,
    CSV,
    /** Decompressed: each field at its standard length, as ADACMP reads and writes it. */
    SEQUENTIAL,
    /** Rollcall's own, with the layout in it: see {@link ArchiveWriter}. */
    COMPRESSED;

    /** The text format that a file's name asks for. */
    public static Optional<DataFormat> byEndingOf(String name) {
        return Stream.of(CSV, JSONL)
                .filter(format -> name.toUpperCase(Locale.ROOT).endsWith("." + format))
                .findFirst();
    }
}
