package rollcall.nucleus.command;

import rollcall.api.ControlBlock;

/** How many records one read returns, as command option 1 says. */
enum Batching {
    NONE,
    /** As many as fit the record buffer, with a table of them in the multifetch buffer. */
    MULTIFETCH,
    /** One in the record buffer, and as many more as fit the ISN buffer, each behind a header. */
    PREFETCH;

    static Batching of(ControlBlock block) {
        return switch (block.option(1)) {
            case 'M', 'O' -> MULTIFETCH;
            case 'P' -> PREFETCH;
            default -> NONE;
        };
    }
}
