package rollcall.smarts.tn3270;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import rollcall.api.Attribute;
import rollcall.api.Screen;
import rollcall.smarts.terminal.ScreenSize;

/** Writes the 3270 data stream. */
final class DataStream {
    static final int SET_ADDRESS = 0x11;

    private static final int ERASE_WRITE = 0xF5;
    private static final int ERASE_WRITE_ALTERNATE = 0x7E;
    private static final int INSERT_CURSOR = 0x13;
    private static final int START_FIELD = 0x1D;
    private static final int START_FIELD_EXTENDED = 0x29;
    private static final int ALARM = 0x04;
    private static final int UNLOCK = 0x02;

    private static final int PROTECTED_AND_SKIPPED = 0x30;
    private static final int NUMERIC = 0x10;
    private static final int BRIGHT = 0x08;
    private static final int HIDDEN = 0x0C;
    private static final int BASIC = 0xC0;
    private static final int HIGHLIGHTING = 0x41;
    private static final int COLOUR = 0x42;
    private static final Map<Attribute, Integer> HIGHLIGHTS =
            Map.of(Attribute.BLINK, 0xF1, Attribute.REVERSE, 0xF2, Attribute.UNDERLINE, 0xF4);
    private static final Map<Attribute, Integer> COLOURS = Map.of(
            Attribute.BLUE,
            0xF1,
            Attribute.RED,
            0xF2,
            Attribute.PINK,
            0xF3,
            Attribute.GREEN,
            0xF4,
            Attribute.TURQUOISE,
            0xF5,
            Attribute.YELLOW,
            0xF6,
            Attribute.WHITE,
            0xF7);

    /** Six bits travel as the graphic character that has them as its low bits. */
    private static final byte[] SIX_BITS = HexFormat.of()
            .parseHex("40C1C2C3C4C5C6C7C8C94A4B4C4D4E4F50D1D2D3D4D5D6D7D8D95A5B5C5D5E5F"
                    + "6061E2E3E4E5E6E7E8E96A6B6C6D6E6FF0F1F2F3F4F5F6F7F8F97A7B7C7D7E7F");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final int cells;
    private final boolean extended;

    private DataStream(Screen screen, boolean extended) {
        cells = screen.rows() * screen.columns();
        this.extended = extended;
    }

    /** Write Structured Field with a Read Partition Query. */
    static byte[] query() {
        return HexFormat.of().parseHex("F3000501FF02");
    }

    /** The SNA BIND of a display session: the standard and the alternate size, and ROLLCALL as the application. */
    static byte[] bind(ScreenSize size) {
        return HexFormat.of()
                .parseHex("31010303B19030800000878700000280000000001850%02X%02X7F000008D9D6D3D3C3C1D3D30000"
                        .formatted(size.rows(), size.columns()));
    }

    /** @param unlock whether it is the user's turn */
    static byte[] write(Screen screen, boolean unlock, boolean extended, CodePage codePage) {
        DataStream stream = new DataStream(screen, extended);
        stream.out.write(ScreenSize.of(screen).equals(ScreenSize.STANDARD) ? ERASE_WRITE : ERASE_WRITE_ALTERNATE);
        stream.out.write(SIX_BITS[(unlock ? UNLOCK : 0) | (screen.soundsAlarm() ? ALARM : 0)]);
        // Every end first, so that a field which begins right there takes its place. The first keeps an empty screen
        // protected.
        stream.field(stream.cells - 1, PROTECTED_AND_SKIPPED, Set.of());
        List<Screen.Item> items = screen.items();
        items.forEach(item -> stream.field(item.position() + item.length(), PROTECTED_AND_SKIPPED, Set.of()));
        for (Screen.Item item : items) {
            stream.field(item.position() - 1, basicAttribute(item), item.attributes());
            item.text().chars().forEach(character -> stream.out.write(codePage.encode((char) character)));
            if (item.position() + item.length() == stream.cells) {
                // It reaches the last position, where the text has overwritten the protection, or must be empty.
                stream.out.writeBytes(new byte[item.length() - item.text().length()]);
            }
        }
        stream.address(screen.cursorPosition());
        stream.out.write(INSERT_CURSOR);
        return stream.out.toByteArray();
    }

    private static int basicAttribute(Screen.Item item) {
        Set<Attribute> attributes = item.attributes();
        return (!item.isInput() ? PROTECTED_AND_SKIPPED : attributes.contains(Attribute.NUMERIC) ? NUMERIC : 0)
                | (attributes.contains(Attribute.HIDDEN) ? HIDDEN : attributes.contains(Attribute.BRIGHT) ? BRIGHT : 0);
    }

    private void field(int position, int basic, Set<Attribute> attributes) {
        Map<Integer, Integer> pairs = new TreeMap<>();
        for (Attribute attribute : extended ? new TreeSet<>(attributes) : Set.<Attribute>of()) {
            if (HIGHLIGHTS.containsKey(attribute)) {
                pairs.put(HIGHLIGHTING, HIGHLIGHTS.get(attribute));
            } else if (COLOURS.containsKey(attribute)) {
                pairs.put(COLOUR, COLOURS.get(attribute));
            }
        }
        address(Math.floorMod(position, cells));
        if (pairs.isEmpty()) {
            out.write(START_FIELD);
        } else {
            out.write(START_FIELD_EXTENDED);
            out.write(pairs.size() + 1);
            out.write(BASIC);
        }
        out.write(SIX_BITS[basic]);
        pairs.forEach((type, value) -> {
            out.write(type);
            out.write(value);
        });
    }

    private void address(int position) {
        out.write(SET_ADDRESS);
        out.write(SIX_BITS[position >> 6]);
        out.write(SIX_BITS[position & 0x3F]);
    }
}
