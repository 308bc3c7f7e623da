package rollcall.products.saf;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The eight bytes that tell how a check or logon has come out. */
record ReturnCode(int saf, Rule.Kind kind, int racf, int reason, Cause cause) {
    /** The last four bytes hold the number. */
    enum Cause {
        NONE(0, ""),
        SERVER_DOWN(1, "the security server is down"),
        NO_IDENTITY(2, "the caller has proved no identity"),
        REVOKED(3, "the user is revoked"),
        UNREADABLE(4, "the repository cannot be used"),
        UNDEFINED(5, "there is no such user"),
        ENDED(6, "the session has ended, since its user or their credentials have changed");

        final int number;
        final String text;

        Cause(int number, String text) {
            this.number = number;
            this.text = text;
        }
    }

    static ReturnCode allowed(Rule.Kind kind) {
        return new ReturnCode(0, kind, 0, 0, Cause.NONE);
    }

    static ReturnCode failed(Rule.Kind kind, Cause cause) {
        return new ReturnCode(8, kind, cause == Cause.REVOKED ? 0x1C : 0, 0, cause);
    }

    byte[] bytes() {
        return ByteBuffer.allocate(Long.BYTES)
                .put((byte) saf)
                .put((byte) kind.function)
                .put((byte) racf)
                .put((byte) reason)
                .putInt(cause.number)
                .array();
    }

    @Override
    public String toString() {
        return HexFormat.of().withUpperCase().formatHex(bytes());
    }
}
