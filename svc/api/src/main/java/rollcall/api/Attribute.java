package rollcall.api;

/** How a field of a {@link Screen} looks. A terminal without extended attributes shows only the first three. */
public enum Attribute {
    BRIGHT,
    /** Not shown, as for a password. */
    HIDDEN,
    /** Asks the terminal for digits. Not all insist, so check the input. */
    NUMERIC,
    BLINK,
    REVERSE,
    UNDERLINE,
    BLUE,
    RED,
    PINK,
    GREEN,
    TURQUOISE,
    YELLOW,
    WHITE
}
