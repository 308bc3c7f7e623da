package rollcall.nucleus.exchange;

/** The forms in which records leave and enter a database. */
public enum DataFormat {
    JSONL,
    CSV,
    /** Decompressed: each field at its standard length, as ADACMP reads and writes it. */
    SEQUENTIAL,
    /** Rollcall's own, with the layout in it: see {@link ArchiveWriter}. */
    COMPRESSED
}
