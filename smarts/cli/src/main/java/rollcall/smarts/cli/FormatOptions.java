package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.record.RecordCodec;
import rollcall.operator.cards.BadValueException;
import rollcall.svc.command.DatabaseOption;

/** The options that say how a data file is written, for reading and writing alike. */
final class FormatOptions {
    enum Order {
        BIG,
        LITTLE
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "jsonl, csv, sequential or compressed.")
    @Nullable
    DataFormat format;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The data's encoding, such as IBM037, if it is not UTF-8.")
    private @Nullable Charset encoding;

    @Option(
            names = "--keep-isns",
            description =
                    "A load keeps the ISNs that the data has. A sequential record then begins with its ISN, in an unload too.")
    boolean isns;

    @Option(
            names = "--raw",
            description = "CSV has no apostrophe in front of text that a spreadsheet would take for a formula.")
    private boolean raw;

    @Option(
            names = "--framing",
            paramLabel = "KIND",
            description =
                    "What sets sequential records apart: rdw, lines or none. A load looks for rdw; an unload writes it.")
    private DataOptions.@Nullable Framing framing;

    @Option(
            names = "--record-length",
            paramLabel = "N",
            converter = RecordLength.class,
            description = "The length to which each sequential record is filled.")
    private int recordLength;

    @Option(
            names = "--byte-order",
            paramLabel = "ORDER",
            description = "Of sequential binary fields: big or little. Big in EBCDIC, else little, unless given.")
    private @Nullable Order order;

    @Option(
            names = "--wide",
            paramLabel = "NAME",
            description = "The encoding of sequential W fields; UTF-8 unless given.")
    private Charset wide = UTF_8;

    @Option(names = "--no-null-indicators", description = "Sequential NC fields have no two bytes in front of them.")
    private boolean noNullIndicators;

    @Option(
            names = "--hex-floats",
            description = "Sequential G fields are in the mainframe's hexadecimal form, not IEEE.")
    private boolean hexFloats;

    DataOptions with(
            boolean longText,
            boolean skipUnknown,
            boolean longNames,
            Optional<Character> decimalMark,
            List<String> columns) {
        if (recordLength > 0 && framing != null && framing != DataOptions.Framing.NONE) {
            throw new BadValueException("--record-length goes with --framing none");
        }
        return new DataOptions(
                Optional.ofNullable(format)
                        .or(() -> Optional.of(DataFormat.SEQUENTIAL).filter(any -> isSequential())),
                Optional.ofNullable(encoding),
                isns,
                new DataOptions.Text(longText, skipUnknown, raw, longNames, decimalMark, columns),
                new DataOptions.Sequential(
                        Optional.ofNullable(recordLength > 0 ? DataOptions.Framing.NONE : framing),
                        recordLength,
                        Optional.ofNullable(order)
                                .map(given -> given == Order.BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
                        !noNullIndicators,
                        wide,
                        hexFloats,
                        false,
                        false));
    }

    private boolean isSequential() {
        return framing != null
                || recordLength > 0
                || order != null
                || !wide.equals(UTF_8)
                || noNullIndicators
                || hexFloats;
    }

    void warnOfUnused(DataFormat used, Consumer<String> warnings) {
        if (used != DataFormat.SEQUENTIAL && isSequential()) {
            warnings.accept("the options for sequential records have no effect on this format");
        }
        if (used != DataFormat.CSV && raw) {
            warnings.accept("--raw has no effect but on CSV");
        }
        if (used == DataFormat.COMPRESSED && encoding != null) {
            warnings.accept("--encoding has no effect on the compressed format");
        }
    }

    static final class RecordLength implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return DatabaseOption.inRange(text, RecordCodec.MAX_BYTES);
        }
    }
}
