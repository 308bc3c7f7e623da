package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.function.Supplier;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.ChunkStream;
import rollcall.nucleus.record.LargeValues;

/** The rules of {@link CsvCells}, for a cell that is too long for the heap. Such a cell is always written in quotation marks. */
final class LongCsvCell {
    private final Supplier<InputStream> contents;
    private long length;
    private char first;
    private boolean fragile;
    private boolean blank = true;

    /** Whether it has been like {@code X'00FF'} so far. */
    private boolean hex = true;

    private boolean hexClosed;

    /** Whether only apostrophes, and then only white space, have come so far. */
    private boolean leading = true;

    private boolean spaced;
    private boolean formula;

    /** Reads the contents once, to see what they are like. */
    LongCsvCell(Supplier<InputStream> contents) throws IOException {
        this.contents = contents;
        try {
            TextStreams.decode(contents.get(), UTF_8, chunk -> {
                for (int i = 0; i < chunk.length(); i++) {
                    observe(chunk.charAt(i));
                }
            });
        } catch (CharacterCodingException e) {
            fragile = true;
        }
        hex &= hexClosed;
    }

    private void observe(char next) {
        first = length == 0 ? next : first;
        fragile |= Character.isISOControl(next) && next != '\n';
        blank = blank && Character.isWhitespace(next);
        if (hex) {
            hex = length < 2 ? next == "X'".charAt((int) length) : !hexClosed && "0123456789ABCDEF'".indexOf(next) >= 0;
            hexClosed = length >= 2 && next == '\'';
        }
        if (leading) {
            boolean space = next == ' ' || (next >= '\t' && next <= '\r');
            formula = "=+@-".indexOf(next) >= 0;
            leading = space || (next == '\'' && !spaced);
            spaced = space;
        }
        length++;
    }

    /** Writes the contents, which are a value, as a cell; or in hexadecimal the given bytes of that value. */
    void writeValue(Writer out, boolean raw, InputStream bytes) throws IOException {
        if (fragile || blank || hex) {
            out.write("X'");
            TextStreams.toHex(bytes, HexFormat.of().withUpperCase(), out::write);
            out.write('\'');
        } else {
            writeQuoted(out, formula && !raw);
        }
    }

    /** Passes on the contents, which are a cell, as they came. */
    void writeHarmless(Writer out) throws IOException {
        writeQuoted(out, formula && first != '\'');
    }

    private void writeQuoted(Writer out, boolean apostrophe) throws IOException {
        out.write(apostrophe ? "\"'" : "\"");
        TextStreams.decode(contents.get(), UTF_8, chunk -> out.write(chunk.replace("\"", "\"\"")));
        out.write('"');
    }

    /** Writes the value that the contents, which are a cell, stand for. */
    void decode(FieldDefinition field, boolean raw, OutputStream value) throws IOException {
        InputStream in = contents.get();
        if (field.format().isText() && hex && length % 2 == 1) {
            in.skipNBytes(2);
            TextStreams.fromHex(
                    new ChunkStream(at -> in.readNBytes((int) Math.min(LargeValues.SEGMENT_BYTES, length - 3 - at))),
                    TextStreams.fromOwnBytes(field, value));
        } else {
            in.skipNBytes(!raw && formula && first == '\'' ? 1 : 0);
            in.transferTo(TextStreams.fromUtf8(field, value));
        }
    }
}
