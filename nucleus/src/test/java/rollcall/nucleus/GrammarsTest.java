package rollcall.nucleus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;

class GrammarsTest {
    private static final Fdt FDT = FdtParser.parse(TestNucleus.LAYOUT);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2,AA,8,A              | line 1: the first line must have level 1
            1,AA,8,A~1,AA,2,U     | line 2: AA is defined twice
            1,AA,8,A~2,AB,2,U     | line 2: level 2 needs a group above it
            1,GR~3,AB,2,U         | line 2: level 2 is skipped
            1,AA,8,A~1,GR         | line 2: group GR has no fields
            1,AA,254,A            | line 1: the length of format A must be a number from 0 to 253
            1,AA,3,F              | line 1: format F has a length of 1, 2, 4 or 8
            1,AA,8,W              | line 1: format W is not supported
            1,AA,0,A,LB           | line 1: option LB is not supported
            1,AA,8,A,UQ           | line 1: UQ needs DE
            1,AA,8,A,NU,FI        | line 1: NU, NC and FI exclude each other
            1,AAA,8,A             | line 1: 'AAA' is no field name
            1,GR~2,PG,PE~3,AA,1,A | line 2: only a group at level 1 can be periodic
            """)
    void aWrongFdtLineIsNamed(String source, String message) {
        assertThatThrownBy(() -> FdtParser.parse(source.replace('~', '\n'))).hasMessageContaining(message);
    }

    @Test
    void anFdtMayBeWrittenLooselyAndSaysWhatItLeavesOut() {
        List<String> warnings = new ArrayList<>();
        Fdt fdt = FdtParser.parse(
                Deck.of("fdt", "My file\n ; note\n 01 , aa ,  8 , a , de,uq ;fine-no - the key\nS1=AA(1,4)"),
                warnings::add);
        assertThat(fdt).hasToString("1,AA,8,A,DE,UQ ; fine-no");
        assertThat(warnings)
                .containsExactly(
                        "fdt line 1: taken for a title and skipped",
                        "fdt line 4: S1 is left out: only fields can be descriptors");
    }

    private static String jumble(long seed, String... pieces) {
        Random random = new Random(seed);
        return random.ints(1 + random.nextInt(7), 0, pieces.length)
                .mapToObj(i -> pieces[i] + (random.nextInt(4) > 0 ? "," : ""))
                .collect(joining())
                .replaceFirst(",$", "");
    }

    @Property(seed = "9", tries = 2000)
    void anFdtIsRefusedWithItsLineOrReadsBackTheSame(@ForAll long seed) {
        String source = "1,GR\n2,AA,1,A\n"
                + jumble(seed, "1,AB,4,P", "2,AC,0,A", "1", "PE", "\n2,AD,2,B", "MU", "DE", "NC", ";name", "\n", "=");
        try {
            Fdt fdt = FdtParser.parse(source);
            assertThat(FdtParser.parse(fdt.toString()).definitions()).isEqualTo(fdt.definitions());
        } catch (InputException e) {
            assertThat(e).hasMessageMatching(".* line [3-9]\\d*: .+");
        }
    }

    @Property(seed = "10", tries = 5000)
    void anyFormatBufferWorksOrGivesAResponseCode(@ForAll long seed) {
        String text = jumble(
                        seed,
                        "AA",
                        "AB",
                        "AH",
                        "AQ",
                        "AR",
                        "AT",
                        "AZ",
                        "AV",
                        "1",
                        "0",
                        "2-N",
                        "N",
                        "C",
                        "S",
                        "(1)",
                        "(N)",
                        "U",
                        "B",
                        "F",
                        "-",
                        "'",
                        "3X",
                        "99999999999")
                + ".";
        FileRecord record = new FileRecord(FDT);
        try {
            FormatBuffer format = FormatBuffer.parse(FDT, text);
            format.apply(format.read(record, 1000), record);
            record.normalize();
            assertThat(format.read(RecordCodec.expand(FDT, RecordCodec.compress(record)), 1000))
                    .isEqualTo(format.read(record, 1000));
        } catch (ResponseException e) {
            assertThat(e.response().code()).isIn(40, 41, 44, 53, 55);
        }
    }

    @Property(seed = "11", tries = 5000)
    void anySearchBufferParsesOrGivesAResponseCode(@ForAll long seed) {
        String text = jumble(
                        seed, "AA", "AE,1", "AU", "AR", "AB", "2", "0", "U", "S", "N", "O", "D", "R", "Y", "GT", "NE",
                        "<")
                + ".";
        try {
            assertThat(SearchBuffer.parse(
                            FDT, text.getBytes(UTF_8), "1".repeat(30).getBytes(UTF_8)))
                    .isNotNull();
        } catch (ResponseException e) {
            assertThat(e.response().code()).isIn(52, 55, 60, 61, 62);
        }
    }

    @Property(seed = "12", tries = 300)
    void aNumberSurvivesEveryFormat(@ForAll int number) {
        FileRecord record = new FileRecord(FDT);
        record.set(FDT.named("AV").orElseThrow(), 0, 0, StoredValues.ofNumber(BigInteger.valueOf(number)));
        for (String shape : List.of("6,P", "0,P", "10,U", "8,F", number < 0 ? "4,F" : "0,B")) {
            FormatBuffer format = FormatBuffer.parse(FDT, "AV," + shape + ".");
            FileRecord copy = new FileRecord(FDT);
            format.apply(format.read(record, 100), copy);
            assertThat(RecordCodec.compress(copy)).isEqualTo(RecordCodec.compress(record));
        }
    }

    @Property(seed = "13", tries = 2000)
    void keysSortAsPaddedTextDoes(
            @ForAll @StringLength(max = 5) @Chars({0, 1, 2, ' ', '!', 0xFF}) String a,
            @ForAll @StringLength(max = 5) @Chars({0, 1, 2, ' ', '!', 0xFF}) String b) {
        Function<String, byte[]> key =
                text -> IndexKeys.of(FDT.named("AA").orElseThrow(), StoredValues.ofText(text.getBytes(ISO_8859_1)));
        assertThat(Integer.signum(Arrays.compareUnsigned(key.apply(a), key.apply(b))))
                .isEqualTo(Integer.signum("%-5s".formatted(a).compareTo("%-5s".formatted(b))));
    }

    @Property(seed = "14", tries = 1000)
    void keysSortAsNumbersDo(@ForAll long a, @ForAll long b) {
        LongFunction<byte[]> key = number ->
                IndexKeys.of(FDT.named("AV").orElseThrow(), StoredValues.ofNumber(BigInteger.valueOf(number)));
        assertThat(Integer.signum(Arrays.compareUnsigned(key.apply(a), key.apply(b))))
                .isEqualTo(Long.compare(a, b));
    }

    @Property(seed = "15", tries = 200)
    void compressionLosesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Fdt wide = FdtParser.parse(IntStream.range(0, 150)
                .mapToObj(i -> "1," + (char) ('F' + i / 10) + i % 10 + ",0,A" + (i % 7 == 0 ? ",MU" : ""))
                .collect(joining("\n")));
        FileRecord record = new FileRecord(wide);
        for (int i = random.nextInt(6); i > 0; i--) {
            FieldDefinition field = wide.definitions().get(random.nextInt(150));
            byte[] value = new byte[random.nextInt(254)];
            random.nextBytes(value);
            record.set(field, 0, field.has(FieldOption.MU) ? random.nextInt(191) : 0, value);
        }
        FileRecord copy = RecordCodec.expand(wide, RecordCodec.compress(record));
        wide.definitions()
                .forEach(field -> assertThat(copy.searchable(field, 0).toArray())
                        .isEqualTo(record.searchable(field, 0).toArray()));
    }
}
