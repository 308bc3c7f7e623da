package rollcall.nucleus.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Encodings;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.Platform;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** The parameters that say how a data file is written. */
public final class DataCards {
    private static final int LOW_BYTE_FIRST = 1;
    private static final int EBCDIC = 2;
    private static final int IEEE = 8;

    private final DataOptions options;
    private final Optional<String> recordFormat;

    public DataCards(UtilityCards cards, Platform platform) {
        Optional<Integer> architecture = cards.get("UARC", value -> {
            int bits = value.number(0, LOW_BYTE_FIRST | EBCDIC | IEEE, "UARC");
            if ((bits & 4) != 0) {
                throw new BadValueException("UARC cannot ask for VAX floating point");
            }
            return bits;
        });
        recordFormat = cards.get("RECFM", value -> checked(value.text()));
        options = new DataOptions(
                        cards.get("DATA", value -> value.choice(DataFormat.class, "DATA")),
                        cards.get("UACODE", DataCards::charset)
                                .or(() -> architecture
                                        .filter(bits -> (bits & EBCDIC) != 0)
                                        .map(any -> Charset.forName("IBM037"))),
                        false,
                        new DataOptions.Text(
                                cards.flag("LONGTEXT"),
                                cards.flag("SKIPUNKNOWN"),
                                cards.flag("RAW"),
                                cards.flag("LONGNAMES"),
                                cards.get("DECIMAL", DataCards::decimalMark),
                                cards.get(
                                                "COLUMNS",
                                                value -> value.items().stream()
                                                        .flatMap(item -> Stream.of(
                                                                item.text().split(",", -1)))
                                                        .toList())
                                        .orElse(List.of())),
                        new DataOptions.Sequential(
                                Optional.empty(),
                                cards.get("LRECL", value -> value.number(1, Character.MAX_VALUE, "LRECL"))
                                        .orElse(0),
                                architecture.map(bits ->
                                        (bits & LOW_BYTE_FIRST) != 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN),
                                cards.get("NULLIND", value -> value.yesOrNo("NULLIND"))
                                        .orElse(true),
                                cards.get("UWCODE", DataCards::charset).orElse(UTF_8),
                                architecture.filter(bits -> (bits & IEEE) == 0).isPresent(),
                                false,
                                true))
                .on(platform);
    }

    private static String checked(String format) {
        if (!format.matches("[FV]B?|U|LINES")) {
            throw new BadValueException("RECFM must be F, FB, V, VB, U or LINES");
        }
        return format;
    }

    private static Character decimalMark(Value value) {
        if (!value.text().matches("COMMA|POINT")) {
            throw new BadValueException("DECIMAL must be COMMA or POINT");
        }
        return value.text().equals("COMMA") ? ',' : '.';
    }

    /** The encoding that a value names, by its Adabas number or by its name. */
    private static Charset charset(Value value) {
        return Encodings.named(value.text());
    }

    /** The code page of format A in the data. */
    public Charset codePage() {
        return options.encoding().orElse(UTF_8);
    }

    /** The options of a data set. The cards outrank its DD statement. */
    public DataOptions optionsFor(DataSet data, boolean isns) {
        DataOptions.Sequential given = options.sequential();
        String format = data.records().lines()
                ? "LINES"
                : recordFormat.orElse(data.records().format());
        Optional<DataOptions.Framing> framing = Optional.of(format)
                .filter(text -> !text.isEmpty())
                .map(text -> text.equals("LINES")
                        ? DataOptions.Framing.LINES
                        : text.startsWith("V") ? DataOptions.Framing.RDW : DataOptions.Framing.NONE);
        int length = !format.startsWith("F")
                ? 0
                : given.recordLength() > 0
                        ? given.recordLength()
                        : data.records().length();
        return new DataOptions(
                options.format(),
                options.encoding(),
                isns,
                options.text(),
                new DataOptions.Sequential(
                        framing,
                        length,
                        given.order(),
                        given.nullIndicators(),
                        given.wide(),
                        given.hexFloats(),
                        given.signF(),
                        given.likeAdacmp()));
    }

    /** What is neither compressed nor JSON, and has no header row, is sequential. */
    public RecordReader open(Step step, DataSet data, boolean isns, Supplier<Fdt> layout, Rejects rejects)
            throws IOException {
        if (step.dd("DDFEHL").flatMap(DataSet::path).isPresent()
                && data.isAt(step.dd("DDFEHL").flatMap(DataSet::path).get())) {
            throw new InputException(Location.of("DDFEHL"), "it would replace the input");
        }
        return RecordReader.open(
                new RecordReader.Source(data.read(), data.label(), optionsFor(data, isns), rejects, step::warn),
                layout,
                DataFormat.SEQUENTIAL);
    }

    /** With DDFEHL, bad records go there; without it, the first is an error. */
    public static Rejects rejects(Step step) throws IOException {
        Optional<DataSet> errors = step.dd("DDFEHL");
        return new Rejects(errors.isEmpty() ? null : errors.get().write(), step::warn);
    }

    /** Reports what became of the records, and returns the return code. None at all is an error. */
    public static int outcome(Step step, String source, long count, String done, Rejects rejects) {
        if (count == 0) {
            throw rejects.nothingIn(source);
        }
        step.print(count + " record(s) " + done + (rejects.count() > 0 ? ", " + rejects.count() + " rejected" : ""));
        return rejects.count() > 0 ? Utility.WARNING : 0;
    }
}
