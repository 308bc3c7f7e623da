package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.NoticeException;
import rollcall.testing.input.Damage;

class DataFormatsTest {
    private static final Fdt ALL = FdtParser.parse("""
            1,AA,12,A ; label
            1,AB,4,P,NU,DEC=2 ; amount
            1,AC,5,U
            1,AD,4,F,NC
            1,AE,3,B,MU
            1,AF,8,G
            1,AG,12,W,NC
            1,AH,0,A,NB
            1,AL,0,A,LB,NU
            1,AP,PE
            2,AQ,12,A,NU
            2,AR,12,A,MU
            """);
    private static final Fdt SMALL = FdtParser.parse("1,AA,4,A ; name\n1,AB,3,P,DEC=2 ; fee\n1,AC,2,U\n1,AD,2,F,MU");
    private static final List<String> TEXTS = List.of(
            "", "a", "=1+2", "'=x", "-", " lead", "a,b;\"c\"", "two\nlines", "\t", "é", "X'41'", "@", "007", "'");

    private final ByteArrayOutputStream rejected = new ByteArrayOutputStream();
    private Rejects rejects = Rejects.none();

    private static DataOptions withIsns(DataOptions options) {
        return new DataOptions(options.format(), options.encoding(), true, options.text(), options.sequential());
    }

    private static DataOptions options(DataFormat format, String encoding, DataOptions.Framing framing) {
        return new DataOptions(
                Optional.ofNullable(format),
                Optional.ofNullable(encoding).map(Charset::forName),
                false,
                DataOptions.STANDARD.text(),
                new DataOptions.Sequential(
                        Optional.ofNullable(framing), 0, Optional.empty(), true, UTF_8, false, false, false));
    }

    private byte[] convert(byte[] data, Fdt fdt, DataOptions from, DataOptions to) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RecordWriter writer = RecordWriter.open(out, fdt, to)) {
            RecordReader.open(
                            new RecordReader.Source(
                                    new ByteArrayInputStream(data), "data", from, rejects, warning -> {}),
                            () -> fdt,
                            DataFormat.CSV)
                    .copyTo(writer, rejects);
        }
        return out.toByteArray();
    }

    private String json(byte[] data, DataOptions from) throws IOException {
        return new String(convert(data, SMALL, from, DataOptions.STANDARD), UTF_8).replace('"', '\'');
    }

    private static byte[] valueOf(FieldDefinition field, Random random) {
        String text = field.has(FieldOption.LB) && random.nextInt(4) == 0
                ? "long".repeat(random.nextInt(10_000))
                : TEXTS.get(random.nextInt(TEXTS.size()));
        return switch (field.format()) {
            case A, W -> StoredValues.ofText(field, text.getBytes(UTF_8));
            case G -> StoredValues.ofFloat(random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30));
            default ->
                StoredValues.ofNumber(BigInteger.valueOf(random.nextInt(3)
                        * (long) random.nextInt(40_000)
                        * (field.format() == Format.B || random.nextBoolean() ? 1 : -1)));
        };
    }

    private static byte[] someRecords(Random random) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordWriter writer = RecordWriter.open(out, ALL, DataOptions.STANDARD);
        for (int isn = 1 + random.nextInt(9); isn < 30; isn += 1 + random.nextInt(20)) {
            FileRecord record = new FileRecord(ALL);
            record.ensureOccurrences(ALL.named("AP").orElseThrow(), random.nextInt(3));
            for (FieldDefinition field : ALL.definitions()) {
                for (int occurrence = 0; !field.isGroup() && occurrence < record.occurrences(field); occurrence++) {
                    for (int index = random.nextInt(field.has(FieldOption.MU) ? 4 : 2) - 1; index >= 0; index--) {
                        record.set(field, occurrence, index, valueOf(field, random));
                    }
                }
            }
            record.normalize();
            writer.write(isn, record, LargeValues.takenFrom(record));
        }
        writer.finish();
        return out.toByteArray();
    }

    @Property(tries = 150, seed = "1")
    void everyFormatGivesBackWhatItWasGiven(@ForAll Random random) throws IOException {
        byte[] json = someRecords(random);
        DataOptions stored = DataOptions.STANDARD.with(DataFormat.COMPRESSED);
        for (DataOptions format : List.of(
                DataOptions.STANDARD,
                stored,
                options(DataFormat.CSV, null, null),
                options(DataFormat.CSV, "UTF-16", null),
                withIsns(options(DataFormat.SEQUENTIAL, null, null)),
                withIsns(options(DataFormat.SEQUENTIAL, "IBM037", DataOptions.Framing.NONE)))) {
            assertThat(convert(convert(json, ALL, DataOptions.STANDARD, format), ALL, format, stored))
                    .as(format + new String(json, UTF_8))
                    .isEqualTo(convert(json, ALL, DataOptions.STANDARD, stored));
        }
    }

    @Property(tries = 1000, seed = "2")
    void aDamagedFileIsReadOrRefusedByName(@ForAll Random random, @ForAll DataFormat kind) throws IOException {
        DataOptions format = DataOptions.STANDARD.with(kind);
        byte[] whole = convert(
                "AA,AB,AC,AD1,AD2\nab,1.5,-7,1,2\ncd,0,0,,\n".getBytes(UTF_8), SMALL, DataOptions.STANDARD, format);
        byte[] damaged = Damage.of(new String(whole, ISO_8859_1), random).getBytes(ISO_8859_1);
        Throwable failure = catchThrowable(() -> json(damaged, format));
        if (kind == DataFormat.COMPRESSED) {
            assertThat(failure == null).isEqualTo(Arrays.equals(whole, damaged));
        }
        if (failure != null) {
            assertThat(failure)
                    .isInstanceOfAny(InputException.class, NoticeException.class)
                    .hasMessageContaining("data");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "IBM037, RDW, 00100000c19595400125 0df0d7 0100ff",
        "IBM037, NONE, c19595400125 0df0d7 0100ff",
        "UTF-8, RDW, 00100000416e6e2001250d3077 01ff00",
        "UTF-8, NONE, 416e6e2001250d3077 01ff00"
    })
    void aSequentialRecordHasTheBytesOfItsPlatform(String encoding, DataOptions.Framing framing, String hex)
            throws IOException {
        byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
        String json = json(bytes, options(DataFormat.SEQUENTIAL, encoding, null));
        assertThat(json).isEqualTo("{'ISN':1,'AA':'Ann','AB':-12.50,'AC':-7,'AD':[255]}\n");
        assertThat(convert(
                        json.replace('\'', '"').getBytes(UTF_8),
                        SMALL,
                        DataOptions.STANDARD,
                        options(DataFormat.SEQUENTIAL, encoding, framing)))
                .isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name;fee\nZoé;-1,5",
                "Fees\n\nName ; Fee\n Zoé ; 1,50-",
                "sep=;\nAA;AB\n\"Zoé\";(1,5)\n;\n",
                "name,fee\nZoé,-1.500"
            })
    void aSpreadsheetsNumbersAreReadAsTheyWereMeant(String csv) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16, Charset.forName("windows-1252"))) {
            assertThat(json(csv.getBytes(charset), DataOptions.STANDARD)).startsWith("{'ISN':1,'AA':'Zoé','AB':-1.50,");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            AA;AB~x;1,234  | line 2: field AB (fee): '1,234' could have a decimal mark or a thousands mark
            AA,AB~x,"1,250" | line 2: field AB (fee): '1,250' could have a decimal mark or a thousands mark
            AA,AB~x,1.234  | line 2: field AB (fee): '1.234' has more than 2 decimal places
            AA,AB~x,1000   | line 2: field AB (fee): '1000' does not fit length 3 of format P with 2 decimal places
            AA,AC~x,1E+1   | line 2: field AC: '1E+1' has an exponent
            """)
    void nothingIsGuessedCutOrRounded(String csv, String message) {
        assertThatThrownBy(() -> json(csv.replace('~', '\n').getBytes(UTF_8), DataOptions.STANDARD))
                .hasMessageStartingWith("data " + message);
    }

    @Test
    void filesThatWereJoinedOrBlockedGiveAllTheirRecords() throws IOException {
        byte[] csv = "AA,AC\nx,1\nAA,AC\ny,2\n".getBytes(UTF_8);
        assertThat(json(csv, DataOptions.STANDARD)).hasLineCount(2);

        String unload = HexFormat.of()
                .formatHex(convert(csv, SMALL, DataOptions.STANDARD, DataOptions.STANDARD.with(DataFormat.COMPRESSED)));
        assertThat(json(HexFormat.of().parseHex(unload + unload), DataOptions.STANDARD))
                .hasLineCount(4);

        DataOptions sequential = DataOptions.STANDARD.with(DataFormat.SEQUENTIAL);
        String block = "00200000" + HexFormat.of().formatHex(convert(csv, SMALL, DataOptions.STANDARD, sequential));
        assertThat(json(HexFormat.of().parseHex(block + block), sequential))
                .hasLineCount(4)
                .endsWith("'AA':'y','AB':0.00,'AC':2,'AD':[]}\n");
    }

    @Test
    void rejectsCanBeMendedAndReadAgain() throws IOException {
        rejects = new Rejects(rejected, warning -> {});
        assertThat(json("AA;AC\nok;1\nbad;100\n".getBytes(UTF_8), DataOptions.STANDARD))
                .hasLineCount(1);
        assertThat(rejected.toString(UTF_8))
                .isEqualTo("REJECTED;AA;AC\ndata line 3: field AC: '100' does not fit length 2 of format U;bad;100\n");
        assertThat(json(rejected.toString(UTF_8).replace(";100", ";10").getBytes(UTF_8), DataOptions.STANDARD))
                .contains("'AA':'bad','AB':0.00,'AC':10");
    }

    @Test
    void csvGuardsFormulasUnlessItIsRaw() throws IOException {
        byte[] json = "{\"AA\":\"=A1\",\"AC\":-1}".getBytes(UTF_8);
        DataOptions raw = new DataOptions(
                Optional.of(DataFormat.CSV),
                Optional.empty(),
                false,
                new DataOptions.Text(false, false, true, true, Optional.empty(), List.of()),
                DataOptions.Sequential.STANDARD);
        assertThat(convert(json, SMALL, DataOptions.STANDARD, DataOptions.STANDARD.with(DataFormat.CSV)))
                .asString()
                .isEqualTo("ISN,AA,AB,AC,AD(1)\n1,'=A1,0.00,-1,\n");
        assertThat(convert(json, SMALL, DataOptions.STANDARD, raw))
                .asString()
                .isEqualTo("ISN,name,fee,AC,AD(1)\n1,=A1,0.00,-1,\n");
    }
}
