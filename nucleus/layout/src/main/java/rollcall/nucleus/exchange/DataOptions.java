package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.Platform;
import rollcall.operator.cards.BadValueException;

/**
 * How a data file is written.
 *
 * @param format empty for JSON Lines on output; on input, to go by the content
 * @param isns whether a sequential record begins with its ISN. The other formats always may
 */
public record DataOptions(
        Optional<DataFormat> format, Optional<Charset> encoding, boolean isns, Text text, Sequential sequential) {
    private static final byte EBCDIC_BLANK = 0x40;

    public DataOptions {
        if (!text.columns().isEmpty() && format.orElse(DataFormat.CSV) != DataFormat.CSV) {
            throw new BadValueException("only CSV has columns to name");
        }
        format = text.columns().isEmpty() ? format : Optional.of(DataFormat.CSV);
    }

    public static final DataOptions STANDARD = new DataOptions(
            Optional.empty(),
            Optional.empty(),
            false,
            new Text(false, false, false, false, Optional.empty(), List.of()),
            Sequential.STANDARD);

    /**
     * @param longText whether text may be longer than its field's standard length, as programs can store it
     * @param raw whether CSV goes without the apostrophe that keeps a spreadsheet from running a cell
     * @param columns the headings of a CSV file that has no header; else empty
     */
    public record Text(
            boolean longText,
            boolean skipUnknown,
            boolean raw,
            boolean longNames,
            Optional<Character> decimalMark,
            List<String> columns) {}

    /** What sets sequential records apart. */
    public enum Framing {
        /** Nothing; unless there is a record length, each is as long as its fields. */
        NONE,
        /** Two bytes with the whole length, high byte first, and two of zero. */
        RDW,
        LINES
    }

    /**
     * @param framing empty for record descriptor words on output; on input, to look for those
     * @param recordLength 0 unless every record is filled to it
     * @param order empty for high byte first in EBCDIC, and else low byte first
     * @param nullIndicators whether two bytes in front of an NC field say if it has a value
     * @param signF whether a packed number that is not negative is written with the sign F
     * @param likeAdacmp whether an MU field is written with at least one value, and a record may go on after its last field
     */
    public record Sequential(
            Optional<Framing> framing,
            int recordLength,
            Optional<ByteOrder> order,
            boolean nullIndicators,
            Charset wide,
            boolean hexFloats,
            boolean signF,
            boolean likeAdacmp) {
        public static final Sequential STANDARD =
                new Sequential(Optional.empty(), 0, Optional.empty(), true, UTF_8, false, false, false);
    }

    boolean isEbcdic() {
        return encoding.filter(named -> new String(new byte[] {EBCDIC_BLANK}, named).equals(" "))
                .isPresent();
    }

    /** Sequential records, unless they are lines of text, are by default in the code page of their file. */
    DataOptions forRecordsOf(Fdt fdt) {
        CodePage page = fdt.settings().codePage();
        return encoding.isPresent() || page == null || sequential.framing().equals(Optional.of(Framing.LINES))
                ? this
                : new DataOptions(format, Optional.of(page.charset()), isns, text, sequential);
    }

    /** With the defaults of a system. */
    public DataOptions on(Platform platform) {
        return new DataOptions(
                format,
                encoding,
                isns,
                text,
                new Sequential(
                        sequential.framing,
                        sequential.recordLength,
                        sequential.order,
                        sequential.nullIndicators,
                        sequential.wide,
                        sequential.hexFloats,
                        platform.signF(),
                        sequential.likeAdacmp));
    }

    public DataOptions withoutEncoding() {
        return new DataOptions(format, Optional.empty(), isns, text, sequential);
    }

    public DataOptions with(DataFormat chosen) {
        return new DataOptions(Optional.of(chosen), encoding, isns, text, sequential);
    }
}
