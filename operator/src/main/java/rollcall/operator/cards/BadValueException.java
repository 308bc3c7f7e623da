package rollcall.operator.cards;

/** A value that cannot be used. The message gives the cause; the catcher knows the place. */
public final class BadValueException extends RuntimeException {
    private final String reason;

    public BadValueException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
