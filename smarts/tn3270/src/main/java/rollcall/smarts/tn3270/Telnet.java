package rollcall.smarts.tn3270;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcall.smarts.tn3270.TelnetDecoder.DO;
import static rollcall.smarts.tn3270.TelnetDecoder.DONT;
import static rollcall.smarts.tn3270.TelnetDecoder.IAC;
import static rollcall.smarts.tn3270.TelnetDecoder.WILL;
import static rollcall.smarts.tn3270.TelnetDecoder.WONT;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Negotiates TN3270E (RFC 2355), or else plain TN3270 (RFC 1576), and then carries records. For one thread. */
final class Telnet implements TelnetDecoder.Events {
    private static final int BINARY = 0;
    private static final int TERMINAL_TYPE = 24;
    private static final int RECORDS = 25;
    private static final int TN3270E = 40;
    private static final Set<Integer> BOTH_WAYS = Set.of(BINARY, RECORDS);
    private static final int MAX_TYPES = 8;

    // The words of TN3270E.
    private static final int CONNECT = 1;
    private static final int DEVICE_TYPE = 2;
    private static final int FUNCTIONS = 3;
    private static final int IS = 4;
    private static final int REASON = 5;
    private static final int REJECT = 6;
    private static final int REQUEST = 7;
    private static final int SEND = 8;
    private static final int INVALID_DEVICE_TYPE = 4;
    private static final int HEADER_BYTES = 5;
    private static final int DATA = 0;
    private static final int BIND = 3;

    /** The only function that is taken: emulators send Attn only in a bound session. */
    private static final String BIND_IMAGE = "\0";

    /** What a negotiated terminal does. */
    interface Terminal {
        void ready(TerminalType type);

        void record(byte[] bytes);

        void attention();
    }

    private final Consumer<byte[]> line;
    private final Terminal terminal;
    /** What was sent or received, as verb and option, so that nothing is said twice. */
    private final Set<List<Integer>> said = new HashSet<>();

    private final Set<List<Integer>> heard = new HashSet<>();
    private @Nullable TerminalType type;
    private int typesOffered;
    private boolean enhanced;
    private boolean ready;

    Telnet(Consumer<byte[]> line, Terminal terminal) {
        this.line = line;
        this.terminal = terminal;
    }

    void start() {
        say(DO, TN3270E);
    }

    void send(byte[] record) {
        send(DATA, record);
    }

    private void send(int dataType, byte[] record) {
        ByteBuffer whole = ByteBuffer.allocate((enhanced ? HEADER_BYTES : 0) + record.length);
        whole.put(0, (byte) dataType).put(whole.capacity() - record.length, record);
        line.accept(TelnetDecoder.escaped(whole.array(), TelnetDecoder.END_OF_RECORD));
    }

    private void say(int verb, int option) {
        if (said.add(List.of(verb, option))) {
            line.accept(new byte[] {(byte) IAC, (byte) verb, (byte) option});
        }
    }

    private void negotiate(String text, int... words) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        IntStream.of(words).forEach(bytes::write);
        bytes.writeBytes(text.getBytes(ISO_8859_1));
        line.accept(new byte[] {(byte) IAC, (byte) TelnetDecoder.SUBNEGOTIATION});
        line.accept(TelnetDecoder.escaped(bytes.toByteArray(), TelnetDecoder.SUBNEGOTIATION_END));
    }

    @Override
    public void option(int verb, int option) throws ProtocolException {
        if (!heard.add(List.of(verb, option))) {
            return;
        }
        if (verb == WILL && option == TN3270E && !said.contains(List.of(DO, TERMINAL_TYPE))) {
            enhanced = true;
            negotiate("", TN3270E, SEND, DEVICE_TYPE);
        } else if (verb == WONT && option == TN3270E && !ready) {
            enhanced = false;
            say(DO, TERMINAL_TYPE);
            askForType();
        } else if (verb == WILL && option == TERMINAL_TYPE) {
            askForType();
        } else if ((verb == WILL || verb == DO) && BOTH_WAYS.contains(option)) {
            say(verb == WILL ? DO : WILL, option);
            checkPlain();
        } else if (verb == WILL || verb == DO) {
            say(verb == WILL ? DONT : WONT, option);
        } else if (!enhanced && (BOTH_WAYS.contains(option) || (verb == WONT && option == TERMINAL_TYPE))) {
            throw notA3270();
        }
    }

    private void askForType() {
        if (said.contains(List.of(DO, TERMINAL_TYPE)) && heard.contains(List.of(WILL, TERMINAL_TYPE))) {
            negotiate("", TERMINAL_TYPE, 1);
        }
    }

    private static ProtocolException notA3270() {
        return new ProtocolException("it is no 3270 of the models 2 to 5; use an emulator such as x3270");
    }

    @Override
    public void subnegotiation(byte[] bytes) throws ProtocolException {
        String text = new String(bytes, ISO_8859_1);
        if (ready || bytes.length < 2) {
            return;
        }
        if (!enhanced && bytes[0] == TERMINAL_TYPE) {
            plainType(text.substring(2));
        } else if (enhanced && bytes[0] == TN3270E && bytes.length > 2) {
            if (bytes[1] == DEVICE_TYPE) {
                enhancedType(text.substring(3));
            } else if (bytes[1] == FUNCTIONS && type != null) {
                functions(bytes[2] == IS, text.substring(3), type);
            }
        }
    }

    /** A client offers its types one by one. */
    private void plainType(String name) throws ProtocolException {
        type = TerminalType.parse(name).orElse(null);
        if (type != null) {
            for (int option : List.of(RECORDS, BINARY)) {
                say(DO, option);
                say(WILL, option);
            }
            checkPlain();
        } else if (++typesOffered < MAX_TYPES) {
            askForType();
        } else {
            throw notA3270();
        }
    }

    private void checkPlain() {
        if (!ready
                && !enhanced
                && type != null
                && BOTH_WAYS.stream()
                        .allMatch(option ->
                                heard.contains(List.of(WILL, option)) && heard.contains(List.of(DO, option)))) {
            ready = true;
            terminal.ready(type);
        }
    }

    private void enhancedType(String request) throws ProtocolException {
        type = TerminalType.parse(request.replace((char) CONNECT, '@')).orElse(null);
        if (type != null) {
            String name = type.name().isEmpty() ? "ROLLCALL" : type.name();
            negotiate(request.replaceFirst("(?s)[\1@].*", "") + (char) CONNECT + name, TN3270E, DEVICE_TYPE, IS);
        } else if (++typesOffered < MAX_TYPES) {
            negotiate("", TN3270E, DEVICE_TYPE, REJECT, REASON, INVALID_DEVICE_TYPE);
        } else {
            throw notA3270();
        }
    }

    private void functions(boolean agreed, String offered, TerminalType known) {
        String common = offered.contains(BIND_IMAGE) ? BIND_IMAGE : "";
        if (!agreed) {
            negotiate(common, TN3270E, FUNCTIONS, common.equals(offered) ? IS : REQUEST);
        }
        if (agreed || common.equals(offered)) {
            ready = true;
            if (!common.isEmpty()) {
                send(BIND, DataStream.bind(known.size()));
            }
            terminal.ready(known);
        }
    }

    @Override
    public void record(byte[] bytes) throws ProtocolException {
        if (!ready) {
            throw notA3270();
        }
        if (!enhanced) {
            terminal.record(bytes);
        } else if (bytes.length >= HEADER_BYTES && bytes[0] == DATA) {
            terminal.record(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length));
        }
    }

    @Override
    public void attention() {
        if (ready) {
            terminal.attention();
        }
    }
}
