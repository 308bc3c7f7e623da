package rollcall.api;

/**
 * The internal {@code *CANCEL}: the terminal was dropped or logged off while the program waited for input. The program may
 * clean up and must then end; letting this escape is a normal end.
 */
public final class CancelledException extends RuntimeException {
    public CancelledException() {
        super("the terminal has gone");
    }
}
