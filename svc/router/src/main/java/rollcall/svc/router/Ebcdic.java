package rollcall.svc.router;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import rollcall.api.ControlBlock;

/**
 * The text of an EBCDIC caller's control block and of its buffers that name fields. Targets see it in ASCII, so only values need more than
 * one table. Code page 037 serves for every caller: names and syntax are the same in all, and other bytes come back unchanged.
 */
public final class Ebcdic {
    /** The first letter of the ACBX version, which stays in EBCDIC as the mark of such a call, also on its way to another system. */
    private static final int VERSION = 2;

    private static final byte MARK = (byte) 0xC6;
    private static final int COMMAND = 6;
    private static final int COMMAND_ID = 12;

    /** The offset and length of the command code, the options with additions 1, additions 3 to 6, and the field in error. */
    private static final int[][] TEXTS = {{COMMAND, 2}, {48, 16}, {68, 32}, {112, 2}};

    private static final byte[] TO_ASCII = new byte[256];
    private static final byte[] TO_EBCDIC = new byte[256];

    static {
        Charset charset = Charset.forName("IBM037");
        for (int code = 0; code < TO_ASCII.length; code++) {
            // The JDK makes a line feed of both of EBCDIC's line ends.
            int character =
                    code == 0x15 ? 0x85 : code == 0x25 ? '\n' : new String(new byte[] {(byte) code}, charset).charAt(0);
            TO_ASCII[code] = (byte) character;
            TO_EBCDIC[character] = (byte) code;
        }
    }

    private Ebcdic() {}

    public static byte encode(byte ascii) {
        return TO_EBCDIC[ascii & 0xFF];
    }

    public static byte[] encode(byte[] ascii) {
        return translated(ascii, TO_EBCDIC);
    }

    public static byte[] decode(byte[] ebcdic) {
        return translated(ebcdic, TO_ASCII);
    }

    private static byte[] translated(byte[] bytes, byte[] table) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = table[bytes[i] & 0xFF];
        }
        return result;
    }

    /** The letter for the type of a buffer, which a caller may give in either code. */
    static char typeOf(char given) {
        return given > 0x7F && given <= 0xFF ? (char) (TO_ASCII[given] & 0xFF) : given;
    }

    /** Whether a block is still to be translated. */
    static boolean hasCommandCode(ControlBlock block) {
        return block.bytes().get(COMMAND) < 0;
    }

    static boolean isMarked(ControlBlock block) {
        return block.bytes().get(VERSION) == MARK;
    }

    /** Returns the byte that the mark has replaced. */
    static byte toAscii(ControlBlock block) {
        translate(
                block,
                TO_ASCII,
                !hasNumberForId(Command.of(
                        TO_ASCII[block.bytes().get(COMMAND) & 0xFF],
                        TO_ASCII[block.bytes().get(COMMAND + 1) & 0xFF])));
        byte version = block.bytes().get(VERSION);
        block.bytes().put(VERSION, MARK);
        return version;
    }

    static void back(ControlBlock block, byte version, Command command) {
        translate(block, TO_EBCDIC, !hasNumberForId(command));
        block.bytes().put(VERSION, version);
    }

    /** These commands have the number of a transaction or a savepoint in the place of a command ID. */
    private static boolean hasNumberForId(Command command) {
        return command.endsTransaction() || command == Command.RE || command == Command.C3;
    }

    private static void translate(ControlBlock block, byte[] table, boolean withCommandId) {
        for (int[] text : TEXTS) {
            translate(block.bytes(), text[0], text[1], table);
        }
        if (withCommandId && block.commandId() != ControlBlock.GENERATE_COMMAND_ID) {
            translate(block.bytes(), COMMAND_ID, Integer.BYTES, table);
        }
    }

    private static void translate(ByteBuffer bytes, int offset, int length, byte[] table) {
        for (int at = offset; at < offset + length; at++) {
            bytes.put(at, table[bytes.get(at) & 0xFF]);
        }
    }
}
