package rollcall.smarts.jcl;

import rollcall.operator.cards.BadValueException;

/** Counts what a job grows to, since symbols, procedures and record lengths multiply its text. */
final class JobSize {
    static final int MAX_CHARS = 32 << 20;
    static final int MAX_LINES = 1_000_000;
    private long chars;
    private long lines;
    /** @throws BadValueException if the job is too large with these */
    void add(long moreChars, long moreLines) {
        chars += moreChars;
        lines += moreLines;
        if (chars > MAX_CHARS || lines > MAX_LINES) {
            throw new BadValueException("with its symbols and procedures resolved, a job has at most "
                    + (chars > MAX_CHARS ? (MAX_CHARS >> 20) + " MiB" : MAX_LINES + " lines"));
        }
    }
}
