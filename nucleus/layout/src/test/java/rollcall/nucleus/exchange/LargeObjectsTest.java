package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.TextInput;

/** Values that are too long for the heap take another way through each format, with the same result. */
class LargeObjectsTest {
    private static final Fdt LAYOUT =
            FdtParser.parse("1,AA,4,A\n1,LA,0,A,LB,NB,MU\n1,LW,0,W,LB\n1,LV,0,A,LB,NV,NB\n1,ZZ,2,U");
    private static final Fdt SMALL = FdtParser.parse("1,AA,4,A\n1,LB,0,A,LB\n1,LW,0,W,LB\n1,ZZ,2,U");
    private static final String PAST_THE_HEAP = "x".repeat(LongTexts.HEAP_CHARS + 10);
    private static final List<String> STARTS = List.of("", "=", "' \n-", "'", " '=", "X'", " ", "\"", "{");
    private static final List<String> FILLERS = List.of("ab", "0F", " ", "é\",\\\n", "\t\r\u0000", "😀€a");
    private static final List<String> ENDS = List.of("", "'", "  ", "\\", "\"");
    private static final List<Integer> LENGTHS = List.of(0, 127, 253, 4000, 32_767, 65_536, 70_001);

    private static DataOptions sequential(String encoding, Charset wide, DataOptions.Framing framing) {
        return new DataOptions(
                Optional.of(DataFormat.SEQUENTIAL),
                Optional.of(Charset.forName(encoding)),
                false,
                DataOptions.STANDARD.text(),
                new DataOptions.Sequential(Optional.of(framing), 0, Optional.empty(), true, wide, false, false, false));
    }

    private static <T> T anyOf(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }

    private static byte[] someText(Random random, int length, int fillers) {
        String filler = FILLERS.get(random.nextInt(fillers));
        return (anyOf(STARTS, random) + filler.repeat(length / filler.getBytes(UTF_8).length) + anyOf(ENDS, random))
                .getBytes(UTF_8);
    }

    private static FieldDefinition field(Fdt fdt, String name) {
        return fdt.named(name).orElseThrow();
    }

    private static List<String> valuesOf(FileRecord record, LargeValues large) {
        List<String> values = new ArrayList<>();
        FieldValues.of(record, FieldValues.fieldsOf(record.fdt())).forEach((place, value) -> {
            byte[] bytes = place.field().has(FieldOption.LB) ? large.read(value, 0, Integer.MAX_VALUE) : value;
            values.add(place.field().name() + place.indexes() + "=" + summary(bytes));
        });
        return values;
    }

    private static String summary(byte[] bytes) {
        return bytes.length + "/" + Arrays.hashCode(bytes);
    }

    private static byte[] written(List<InputRecord> records, DataOptions options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RecordWriter writer =
                RecordWriter.open(out, records.get(0).record().fdt(), options)) {
            for (InputRecord input : records) {
                writer.write(1, input.record(), input.large());
            }
            writer.finish();
        }
        return out.toByteArray();
    }

    private static RecordReader open(byte[] data, Fdt fdt, DataOptions options) throws IOException {
        return RecordReader.open(
                new RecordReader.Source(new ByteArrayInputStream(data), "data", options, Rejects.none(), any -> {}),
                () -> fdt,
                DataFormat.CSV);
    }

    private static List<String> valuesOf(RecordReader reader) throws IOException {
        List<String> values = new ArrayList<>();
        try (reader) {
            for (Optional<InputRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
                values.addAll(valuesOf(next.get().record(), next.get().large()));
            }
        }
        return values;
    }

    private List<String> read(String text, Fdt fdt) throws IOException {
        return valuesOf(open(text.getBytes(UTF_8), fdt, DataOptions.STANDARD));
    }

    private static InputRecord input(FileRecord record) {
        return new InputRecord(Location.of("test"), OptionalLong.empty(), record);
    }

    private static InputRecord someRecord(Random random, boolean latin) {
        FileRecord record = new FileRecord(LAYOUT);
        int fillers = latin ? FILLERS.size() - 1 : FILLERS.size();
        for (int index = 0; index < 4; index++) {
            int length = index == 0 && random.nextBoolean() ? LongTexts.HEAP_CHARS + 99 : anyOf(LENGTHS, random);
            record.set(field(LAYOUT, "LA"), 0, index, someText(random, length, fillers));
        }
        record.set(
                field(LAYOUT, "LW"),
                0,
                0,
                StoredValues.ofText(someText(random, anyOf(LENGTHS, random), FILLERS.size())));
        byte[] binary = new byte[1 + anyOf(LENGTHS, random)];
        random.nextBytes(binary);
        binary[0] = (byte) 0xFF;
        record.set(field(LAYOUT, "LV"), 0, 0, binary);
        record.set(field(LAYOUT, "ZZ"), 0, 0, new byte[] {7});
        return input(record);
    }

    private void roundTrips(int from, int to) throws IOException {
        List<DataOptions> formats = List.of(
                DataOptions.STANDARD,
                DataOptions.STANDARD.with(DataFormat.CSV),
                DataOptions.STANDARD.with(DataFormat.COMPRESSED),
                sequential("UTF-8", UTF_8, DataOptions.Framing.NONE),
                sequential("IBM037", UTF_16BE, DataOptions.Framing.NONE));
        for (int seed = from; seed < to; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            DataOptions format = formats.get(seed % formats.size());
            List<InputRecord> records =
                    List.of(someRecord(random, format.isEbcdic()), someRecord(random, format.isEbcdic()));
            List<String> expected = records.stream()
                    .flatMap(input -> valuesOf(input.record(), input.large()).stream())
                    .toList();

            assertThat(valuesOf(open(written(records, format), LAYOUT, format)))
                    .as("seed " + seed)
                    .isEqualTo(expected);
        }
    }

    @Test
    void everyFormatGivesBackItsLargeObjects() throws IOException {
        roundTrips(0, 5);
    }

    @Test
    @Tag("slow")
    void everyFormatGivesBackLargeObjectsOfEveryShape() throws IOException {
        roundTrips(5, 60);
    }

    @Property(tries = 500, seed = "3")
    void aStreamedCellFollowsTheRulesOfAShortOne(@ForAll Random random, @ForAll boolean raw) throws IOException {
        byte[] text = someText(random, random.nextInt(8), FILLERS.size());
        FieldDefinition field = field(LAYOUT, "LA");
        LongCsvCell cell = new LongCsvCell(() -> new ByteArrayInputStream(text));
        StringWriter written = new StringWriter();
        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        cell.writeValue(written, raw, new ByteArrayInputStream(text));
        cell.decode(field, raw, decoded);

        String expected = CsvCells.of(field, text, raw);
        assertThat(written.toString()).isIn(CsvCells.quoted(expected, ','), '"' + expected + '"');
        assertThat(decoded.toByteArray())
                .isEqualTo(CsvCells.valueOf(field, new String(text, UTF_8), raw, TextValues.strict(false)));
    }

    @Test
    void aLongStringTakesEveryEscapeAndLosesItsTrailingBlanks() throws IOException {
        String blanks = " ".repeat(70_000);
        assertThat(read(
                        "{\"LW\":\"" + PAST_THE_HEAP + "\\ud83d\\uDE00\\u00e9\\/\\b\\f" + blanks + "\",\"AA\":\"ab"
                                + blanks + "\",\"LB\":\"" + blanks + "\",\"ZZ\":\"7" + blanks + "\"}",
                        SMALL))
                .containsExactly(
                        "AA=" + summary(new byte[] {'a', 'b'}),
                        "LB=" + summary(new byte[0]),
                        "LW=" + summary((PAST_THE_HEAP + "😀é/\b\f").getBytes(UTF_8)),
                        "ZZ=" + summary(new byte[] {7}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"LB":"*\\q"}            | line 1: field LB: not valid JSON: a backslash begins no escape
            {"LB":"*\\ud83d."}       | line 1: field LB: the text has half of a surrogate pair
            {"LB":"*\t"}             | line 1: field LB: not valid JSON: a control character
            {"LB":{"hex":"*"}}       | line 1: field LB: expected text or a number
            {"LW":{"hex":"#ff"}}     | line 1: field LW: the text is not valid Unicode
            {"AA":"*"}               | has 1048586 bytes, and the field holds 4
            {"LB":"*                 | line 1: not valid JSON
            LB,ZZ~"*~~",1~x,y        | line 5: field ZZ
            AA~*                     | has 1048586 bytes, and the field holds 4
            LB~"*                    | line 2: not valid CSV: a quotation mark is never closed
            LB~"*"x                  | line 2: not valid CSV: a cell goes on
            """)
    void aBadLongValueIsRefusedByName(String text, String message) {
        String data = text.replace("*", PAST_THE_HEAP)
                .replace("#", PAST_THE_HEAP.replace('x', '4'))
                .replace('~', '\n');
        assertThatThrownBy(() -> read(data, SMALL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aValueThatNoFieldCouldHoldEndsTheReading() {
        assertThatThrownBy(() ->
                        read("AA\n\"" + "x".repeat(TextInput.MAX_LINE_CHARS + 100_000), FdtParser.parse("1,AA,4,A")))
                .hasMessageContaining("line 2: a value goes on for more than 16777216 bytes");
    }

    @Test
    void aRecordThatIsTooLongOutsideItsLargeObjectsEndsTheReading() {
        assertThatThrownBy(() -> read("{\"AA\":" + " ".repeat(TextInput.MAX_LINE_CHARS), SMALL))
                .hasMessageContaining("line 1: a record may have at most 16777216 characters outside its LB values");
    }

    @ParameterizedTest
    @EnumSource(DataFormat.class)
    void aRejectedRecordKeepsItsLargeObjects(DataFormat format) throws IOException {
        FileRecord record = new FileRecord(SMALL);
        record.set(field(SMALL, "LB"), 0, 0, ("=\"\n" + PAST_THE_HEAP).getBytes(UTF_8));
        record.set(field(SMALL, "LW"), 0, 0, "é".repeat(40_000).getBytes(UTF_8));
        InputRecord input = input(record);
        List<String> expected = valuesOf(record, input.large());
        DataOptions options = format == DataFormat.SEQUENTIAL
                ? sequential("UTF-8", UTF_8, DataOptions.Framing.NONE)
                : DataOptions.STANDARD;
        byte[] data = written(List.of(input), options.with(format));

        for (int round = 0; round < 2; round++) {
            ByteArrayOutputStream rejected = new ByteArrayOutputStream();
            try (RecordReader reader = open(data, SMALL, options)) {
                InputRecord next = reader.next().orElseThrow();
                new Rejects(rejected, any -> {}).add(next.where(), "unwanted", next.original());
            }
            data = rejected.toByteArray();
            assertThat(valuesOf(open(data, SMALL, options))).isEqualTo(expected);
        }
    }

    @Test
    void aLineKeepsTheBlanksAtTheEndOfItsLargeObject() throws IOException {
        Fdt fdt = FdtParser.parse("1,LB,0,A,LB,NB");
        FileRecord record = new FileRecord(fdt);
        byte[] value = (PAST_THE_HEAP + " \t ").getBytes(UTF_8);
        record.set(field(fdt, "LB"), 0, 0, value);
        InputRecord input = input(record);
        DataOptions lines = sequential("UTF-8", UTF_8, DataOptions.Framing.LINES);

        assertThat(valuesOf(open(written(List.of(input), lines), fdt, lines))).containsExactly("LB=" + summary(value));
        assertThatThrownBy(() -> written(List.of(input), sequential("UTF-8", UTF_8, DataOptions.Framing.RDW)))
                .hasMessageContaining("--framing none");
    }

    @ParameterizedTest
    @CsvSource({
        "LB, 😀, 1, UTF-8, code page lacks",
        "LB, 😀, 20000, UTF-8, code page lacks",
        "LW, 😀, 1, ISO-8859-1, code page lacks",
        "LW, 😀, 20000, ISO-8859-1, code page lacks",
        "VW, a, 200, UTF-16BE, its length can count 254"
    })
    void textThatASequentialRecordWouldChangeIsRefused(
            String name, String text, int count, Charset wide, String message) {
        Fdt fdt = FdtParser.parse("1,LB,0,A,LB\n1,LW,0,W,LB\n1,VW,0,W");
        FileRecord record = new FileRecord(fdt);
        record.set(field(fdt, name), 0, 0, text.repeat(count).getBytes(UTF_8));
        assertThatThrownBy(() -> written(List.of(input(record)), sequential("IBM037", wide, DataOptions.Framing.NONE)))
                .hasMessageContainingAll("field " + name, message);
    }

    @Test
    void aFieldMayBecomeLargeOrCeaseToBe() throws IOException {
        Fdt plain = FdtParser.parse("1,AA,300,A,LA");
        Fdt large = FdtParser.parse("1,AA,300,A,LB");
        byte[] data = "{\"AA\":{\"hex\":\"ff%s\"}}\n{\"AA\":{\"hex\":\"ff\"}}"
                .formatted("41".repeat(299))
                .getBytes(UTF_8);
        List<String> expected = valuesOf(open(data, plain, DataOptions.STANDARD));

        assertThat(valuesOf(open(data, plain, DataOptions.STANDARD).under(large, "data")))
                .isEqualTo(expected);
        assertThat(valuesOf(open(data, large, DataOptions.STANDARD).under(plain, "data")))
                .isEqualTo(expected);
    }

    @Test
    void anUnloadThatLacksASegmentIsRefused() throws IOException {
        FileRecord record = new FileRecord(SMALL);
        record.set(field(SMALL, "LB"), 0, 0, "x".repeat(300).getBytes(UTF_8));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter archive = new ArchiveWriter(out).file(new ArchiveWriter.FileHeader(1, 1, SMALL));
        archive.stored(new StoredParts(1, record, LargeValues.takenFrom(record), size -> Isns.FIRST_SEGMENT).record());
        archive.finish();

        assertThatThrownBy(() -> valuesOf(open(out.toByteArray(), SMALL, DataOptions.STANDARD)))
                .hasMessageContaining("data record 1: a part of a large object is missing");
    }
}
