package rollcall.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A call with the classic control block, made as the same call with an ACBX. */
final class ClassicCall {
    private static final int LENGTH = 80;
    private static final int FILE = 8;
    private static final int RESPONSE = 10;
    private static final int ISNS = 12;
    private static final int BUFFER_LENGTHS = 24;
    private static final int ADDITIONS_2 = 44;
    private static final int COMMAND_TIME = 72;
    private static final int USER_AREA = 76;
    private static final int WITH_DATABASE_ID = 0x30;
    private static final int PHYSICAL = 0x04;
    private static final int BAD_BUFFER_LENGTH = 146;
    private static final int NANOS_PER_TIME_UNIT = 16_000;
    private static final String TYPES = "FRSVI";
    private static final String EBCDIC_FROM_C0 = "?ABCDEFGHI???????JKLMNOPQR????????STUVWXYZ??????0123456789??????";

    /** Bytes that both blocks have, at these offsets. */
    private record Shared(int classic, int extended, int length) {}

    /** Command code; command ID; options; additions 1; additions 3 to 5. */
    private static final List<Shared> SHARED = List.of(
            new Shared(2, 6, 2),
            new Shared(4, 12, 4),
            new Shared(34, 48, 2),
            new Shared(36, 56, 8),
            new Shared(48, 68, 24));

    private final ByteBuffer acb;
    private final byte[][] buffers;
    private final ControlBlock block = new ControlBlock();

    ClassicCall(byte[] acb, byte[][] buffers) {
        if (acb.length < LENGTH) {
            throw new IllegalArgumentException("a classic control block has " + LENGTH + " bytes, not " + acb.length);
        }
        this.acb = ByteBuffer.wrap(acb).order(ByteOrder.nativeOrder());
        this.buffers = buffers;
    }

    int through(Adabas adabas) {
        extend();
        Map<Integer, AdabasBuffer> passed = new LinkedHashMap<>();
        String use = use();
        for (int i = 0; i < TYPES.length(); i++) {
            int length = use.charAt(i) == '-' ? 0 : unsignedShort(BUFFER_LENGTHS + i * Short.BYTES);
            if (length > given(i).length) {
                block.respond(BAD_BUFFER_LENGTH, i + 1, "");
                return answer();
            }
            if (length > 0) {
                AdabasBuffer buffer =
                        new AdabasBuffer(use.charAt(i) == 'm' ? AdabasBuffer.MULTIFETCH : TYPES.charAt(i), length);
                buffer.data().put(0, given(i), 0, length);
                passed.put(i, buffer.sent(use.charAt(i) == 's' ? length : 0));
            }
        }
        adabas.call(block, passed.values().toArray(AdabasBuffer[]::new));
        passed.forEach((i, buffer) -> buffer.data().get(0, given(i), 0, buffer.received()));
        return answer();
    }

    private byte[] given(int number) {
        return number < buffers.length && buffers[number] != null ? buffers[number] : new byte[0];
    }

    /** For each buffer: sent (and perhaps received), only received, the multifetch table, or not touched. Programs leave old lengths in the block. */
    private String use() {
        char first = letter(block.option(1));
        char second = letter(block.option(2));
        String batch = first == 'M' || first == 'O' ? "m" : first == 'P' ? "r" : "-";
        return switch ("" + letter(block.command().charAt(0))
                + letter(block.command().charAt(1))) {
            case "L1", "L2", "L4", "L5" -> "sr--" + batch;
            case "L3", "L6" -> (second == ' ' ? "sr--" : "srss") + batch;
            case "L9" -> "srss" + batch;
            case "S1", "S2", "S4" -> "srssr";
            case "S5", "S8" -> "----r";
            case "S9" -> "----s";
            case "N1", "N2", "A1", "A4" -> "ss---";
            case "OP", "C5" -> "-s---";
            case "LF", "RE" -> "-r---";
            case "ET", "CL", "BT", "C3" ->
                (second == 'E' ? "-s--" : "----") + (first == 'M' || first == 'P' ? "s" : "-");
            default -> "-----";
        };
    }

    /** A letter, digit or blank of a control block, which may be in EBCDIC. */
    private char letter(char code) {
        if (acb.get(2) >= 0) {
            return code;
        }
        return code == 0x40 || code == ' ' ? ' ' : code < 0xC0 ? '?' : EBCDIC_FROM_C0.charAt(code - 0xC0);
    }

    private void extend() {
        SHARED.forEach(field -> block.bytes().put(field.extended(), acb, field.classic(), field.length()));
        int type = acb.get(0);
        if (type == WITH_DATABASE_ID || type == PHYSICAL) {
            block.database(unsignedShort(type == PHYSICAL ? USER_AREA : RESPONSE))
                    .file(unsignedShort(FILE));
        } else {
            block.database(unsignedShort(FILE) >> Byte.SIZE).file(unsignedShort(FILE) & 0xFF);
        }
        block.isn(unsignedInt(ISNS)).isnLowerLimit(unsignedInt(ISNS + 4)).isnQuantity(unsignedInt(ISNS + 8));
    }

    private int answer() {
        SHARED.forEach(field -> acb.put(field.classic(), block.bytes(), field.extended(), field.length()));
        acb.putShort(RESPONSE, (short) block.response())
                .putInt(ISNS, (int) block.isn())
                .putInt(ISNS + 4, (int) block.isnLowerLimit())
                .putInt(ISNS + 8, (int) block.isnQuantity())
                .putInt(COMMAND_TIME, (int) (block.commandTime().toNanos() / NANOS_PER_TIME_UNIT));
        if (block.response() == 0) {
            acb.putShort(ADDITIONS_2, (short) block.compressedLength())
                    .putShort(ADDITIONS_2 + 2, (short) block.returnedLength());
        } else {
            acb.put(ADDITIONS_2, Arrays.copyOf(block.errorField().getBytes(ISO_8859_1), 2))
                    .putShort(ADDITIONS_2 + 2, (short) block.subcode());
        }
        return block.response();
    }

    private int unsignedShort(int offset) {
        return Short.toUnsignedInt(acb.getShort(offset));
    }

    private long unsignedInt(int offset) {
        return Integer.toUnsignedLong(acb.getInt(offset));
    }
}
