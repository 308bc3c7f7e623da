package rollcall.smarts.tn3270;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;

/** Cuts a Telnet byte stream into commands, subnegotiations and records, however it was cut into packets. */
final class TelnetDecoder {
    static final int END_OF_RECORD = 239;
    static final int SUBNEGOTIATION_END = 240;
    static final int BREAK = 243;
    static final int INTERRUPT = 244;
    static final int SUBNEGOTIATION = 250;
    static final int WILL = 251;
    static final int WONT = 252;
    static final int DO = 253;
    static final int DONT = 254;
    static final int IAC = 255;

    /** Several times what the largest screen can send. */
    static final int MAX_RECORD_BYTES = 32 << 10;

    interface Events {
        void option(int verb, int option) throws ProtocolException;

        void subnegotiation(byte[] bytes) throws ProtocolException;

        void record(byte[] bytes) throws ProtocolException;

        void attention();
    }

    private final Events events;
    private final ByteArrayOutputStream record = new ByteArrayOutputStream();
    private final ByteArrayOutputStream subnegotiation = new ByteArrayOutputStream();
    private boolean negotiating;
    private boolean escaped;
    /** The verb whose option comes next, or 0. */
    private int verb;

    TelnetDecoder(Events events) {
        this.events = events;
    }

    void accept(int next) throws ProtocolException {
        if (verb != 0) {
            int complete = verb;
            verb = 0;
            events.option(complete, next);
        } else if (escaped) {
            escaped = false;
            command(next);
        } else if (next == IAC) {
            escaped = true;
        } else {
            data(next);
        }
    }

    private void data(int next) throws ProtocolException {
        ByteArrayOutputStream open = negotiating ? subnegotiation : record;
        if (open.size() == MAX_RECORD_BYTES) {
            throw new ProtocolException("a record has more than " + MAX_RECORD_BYTES + " bytes");
        }
        open.write(next);
    }

    private void command(int code) throws ProtocolException {
        switch (code) {
            case IAC -> data(IAC);
            case WILL, WONT, DO, DONT -> verb = code;
            case SUBNEGOTIATION -> negotiating = true;
            case SUBNEGOTIATION_END -> {
                negotiating = false;
                events.subnegotiation(take(subnegotiation));
            }
            case END_OF_RECORD -> events.record(take(record));
            case BREAK, INTERRUPT -> events.attention();
            default -> {
                // Such as NOP, with which emulators keep a line alive.
            }
        }
    }

    private static byte[] take(ByteArrayOutputStream open) {
        byte[] bytes = open.toByteArray();
        open.reset();
        return bytes;
    }

    /** Bytes with each IAC doubled, and a command behind them. */
    static byte[] escaped(byte[] bytes, int command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length + 2);
        for (byte next : bytes) {
            out.write(next);
            if (next == (byte) IAC) {
                out.write(next);
            }
        }
        out.write(IAC);
        out.write(command);
        return out.toByteArray();
    }
}
