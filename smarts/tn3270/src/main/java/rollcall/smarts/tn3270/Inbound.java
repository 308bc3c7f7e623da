package rollcall.smarts.tn3270;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcall.api.Key;
import rollcall.api.Screen;

/** Reads what a 3270 sends. A terminal may send anything, so what does not fit the screen is left out. */
final class Inbound {
    private static final byte QUERY_REPLY = (byte) 0x88;
    private static final int CHARACTER_SETS = 0x8185;
    private static final int HAS_SLOT_SIZE = 0x08;
    private static final int HAS_SUBSECTION = 0x04;
    private static final int HAS_CODE_PAGE = 0x02;
    private static final int GRAPHIC_ESCAPE = 0x08;

    /** The attention identifiers, in the order of {@link Key}. */
    private static final String KEYS = new String(
            HexFormat.of().parseHex("7D6D6C6E6B" + "F1F2F3F4F5F6F7F8F97A7B7C" + "C1C2C3C4C5C6C7C8C94A4B4C"),
            ISO_8859_1);

    private Inbound() {}

    static boolean isQueryReply(byte[] record) {
        return record.length > 0 && record[0] == QUERY_REPLY;
    }

    /** The code page of the first character set that a query reply names. */
    static Optional<CodePage> codePageOf(byte[] reply) {
        ByteBuffer bytes = ByteBuffer.wrap(reply);
        for (int at = 1; at + 4 < reply.length; at += Math.max(4, bytes.getChar(at))) {
            int flags = reply[at + 4];
            int number = at + 18 + ((flags & HAS_SLOT_SIZE) != 0 ? 2 : 0) + ((flags & HAS_SUBSECTION) != 0 ? 2 : 0);
            if (bytes.getChar(at + 2) == CHARACTER_SETS && (flags & HAS_CODE_PAGE) != 0 && number + 2 <= reply.length) {
                return CodePage.numbered(bytes.getChar(number));
            }
        }
        return Optional.empty();
    }

    /** What the user has typed, by field, and with which key it was sent. */
    record Keyed(Key key, Map<String, String> changed, int cursor) {}

    /** Empty if no key has sent it. */
    static Optional<Keyed> read(byte[] record, Screen screen, CodePage codePage) {
        int key = record.length == 0 ? -1 : KEYS.indexOf(record[0] & 0xFF);
        if (key < 0) {
            return Optional.empty();
        }
        Map<Integer, StringBuilder> texts = new HashMap<>();
        StringBuilder text = new StringBuilder();
        int at = 3;
        while (at < record.length) {
            byte next = record[at++];
            if (next == DataStream.SET_ADDRESS) {
                text = new StringBuilder();
                texts.put(address(record, at), text);
                at += 2;
            } else if (next == GRAPHIC_ESCAPE) {
                text.append('?');
                at++;
            } else if (next != 0) {
                text.append(codePage.decode(next));
            }
        }
        Map<String, String> changed = new HashMap<>();
        for (Screen.Item item : screen.items()) {
            StringBuilder typed = texts.get(item.position());
            if (item.isInput() && typed != null) {
                changed.put(item.name(), typed.substring(0, Math.min(typed.length(), item.length())));
            }
        }
        int cursor = address(record, 1);
        boolean onScreen = cursor >= 0 && cursor < screen.rows() * screen.columns();
        return Optional.of(
                new Keyed(List.of(Key.values()).get(key), changed, onScreen ? cursor : screen.cursorPosition()));
    }

    /** Of 12 bits, or of 14 if the first two are zero; -1 if it is not there. */
    private static int address(byte[] record, int at) {
        if (at + 1 >= record.length) {
            return -1;
        }
        int high = record[at] & 0x3F;
        return (record[at] & 0xC0) == 0 ? high << 8 | (record[at + 1] & 0xFF) : high << 6 | (record[at + 1] & 0x3F);
    }
}
