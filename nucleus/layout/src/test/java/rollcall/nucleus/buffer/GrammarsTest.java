package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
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
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;

class GrammarsTest {
    private static final Fdt FDT = FdtParser.parse("""
            1,AA,8,A,DE,UQ
            1,AB
            2,AC,10,A,NU
            2,AE,10,A,DE
            1,AF,1,A,FI
            1,AH,4,P,DE,NC
            1,AQ,PE
            2,AR,3,A,NU,DE
            2,AS,5,P,NU
            2,AT,2,U,NU,MU
            1,AU,2,U
            1,AV,4,F,DE
            1,AW,2,B
            1,AZ,3,A,NU,DE,MU
        1,LA,0,A,LA
        1,LB,0,W,LB,MU
        1,GF,4,G
        1,DT,8,P,DT=E(DATETIME),TZ
        S1=AU(1,2),AV(1,2)
        S2=AR(1,3),AT(1,2)
        PH=PHON(AE)
        """);
    private static final Dialect DIALECT =
            Dialect.of(ByteOrder.nativeOrder(), LargeValues.writeOnly(new AtomicLong()::incrementAndGet));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2,AA,8,A              | line 1: the first line must have level 1
            1,AA,8,A~1,AA,2,U     | line 2: AA is defined twice
            1,AA,8,A~2,AB,2,U     | line 2: level 2 needs a group above it
            1,GR~3,AB,2,U         | line 2: level 2 is skipped
            1,AA,8,A~1,GR         | line 2: group GR has no fields
            1,AA,254,A            | line 1: the length of format A must be a number from 0 to 253
            1,AA,3,F              | line 1: format F has a length of 1, 2, 4 or 8
            1,AA,8,X              | line 1: format X is none of
            1,AA,6,G              | line 1: format G has a length of 4 or 8
            1,AA,0,A,LB,DE        | line 1: LB excludes DE
            1,AA,4,P,LA           | line 1: LA, LB and NB need format A or W
            1,AA,8,A,DT=E(DATE)   | line 1: a date-time mask needs format B, F, P or U
            1,AA,8,U,DT=E(DAY)    | line 1: the mask must be one of
            1,AA,8,U,SY=TIME      | line 1: SY=TIME needs a mask
            1,AA,8,A~S1=AB(1,2)   | line 2: its parent AB is no field above this line
            1,AA,8,A~S1=AA(3,2)   | line 2: the bytes of AA are out of range
            1,AA,8,A~ORDER=037    | line 2: ORDER must come before the first field
            ORDER=273~1,AA,8,A    | line 1: the order must be one of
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
                Deck.of(
                        "fdt",
                        "My file\n ; note\n 01 , aa ,  8 , a , de,uq ;fine-no - the key\ns1 = aa(1, 4)\nHY,20,A,MU=HYPER(1,AA)\nCN,HE=COLLATING(AA,'de',PRIMARY)\nHO=REFINT(AA,12,AA/DX,UX)\nCX=COLLATING(AA,1)"),
                warnings::add);
        assertThat(fdt.toString())
                .startsWith("1,AA,8,A,DE,UQ ; fine-no\nS1=AA(1,4)\n")
                .isEqualTo(FdtParser.parse(fdt.toString()).toString());
        assertThat(warnings)
                .containsExactly(
                        "fdt line 1: taken for a title and skipped",
                        "fdt line 8: the collation descriptor CX names an exit rather than a locale, as in COLLATING(BC,'de'); it is not built and cannot be searched");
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
                + jumble(
                        seed,
                        "1,AB,4,P",
                        "2,AC,0,A",
                        "1",
                        "PE",
                        "\n2,AD,2,B",
                        "MU",
                        "DE",
                        "NC",
                        ";name",
                        "\n",
                        "=",
                        "\nS1=AA(1,1)",
                        "AB(2,3)",
                        "\nPH=PHON(AA)",
                        "LB",
                        "DT=E(DATE)",
                        "SY=TIME",
                        "\n1,AE,8,G");
        try {
            Fdt fdt = FdtParser.parse(source);
            assertThat(FdtParser.parse(fdt.toString()).definitions()).isEqualTo(fdt.definitions());
            assertThat(FdtParser.parse(fdt.toString()).specials()).isEqualTo(fdt.specials());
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
                        "LA",
                        "LB",
                        "GF",
                        "DT",
                        "S1",
                        "S2",
                        "PH",
                        "L",
                        "D",
                        "*",
                        "(1,4)",
                        "(*,2)",
                        "E(DATE)",
                        "(AU=0)",
                        "A",
                        "W",
                        "G",
                        "99999999999")
                + ".";
        FileRecord record = new FileRecord(FDT);
        try {
            FormatBuffer format = FormatBuffer.parse(FDT, text);
            format.apply(format.read(record, 1000, DIALECT), record, DIALECT);
            record.normalize();
            assertThat(format.read(RecordCodec.expand(FDT, RecordCodec.compress(record)), 1000, DIALECT))
                    .isEqualTo(format.read(record, 1000, DIALECT));
        } catch (ResponseException e) {
            assertThat(e.response().code()).isIn(10, 40, 41, 44, 52, 53, 55, 58);
        }
    }

    @Property(seed = "11", tries = 5000)
    void anySearchBufferParsesOrGivesAResponseCode(@ForAll long seed) {
        String text = jumble(
                        seed, "AA", "AE,1", "AU", "AR", "AB", "2", "0", "U", "S", "N", "O", "D", "R", "Y", "GT", "NE",
                        "<", "S1", "PH", "LA", "LB", "GF", "DT", "AHS", "(LIST)", "A", "B", "G", "*", "E(DATE)")
                + ".";
        try {
            assertThat(SearchBuffer.parse(
                            FDT,
                            text.getBytes(UTF_8),
                            ByteBuffer.wrap("1".repeat(30).getBytes(UTF_8)),
                            DIALECT,
                            name -> new RoaringBitmap()))
                    .isNotNull();
        } catch (ResponseException e) {
            assertThat(e.response().code()).isIn(41, 52, 55, 60, 61, 62);
        }
    }

    @Property(seed = "12", tries = 300)
    void aNumberSurvivesEveryFormat(@ForAll int number) {
        FileRecord record = new FileRecord(FDT);
        record.set(FDT.named("AV").orElseThrow(), 0, 0, StoredValues.ofNumber(BigInteger.valueOf(number)));
        for (String shape : List.of("6,P", "0,P", "10,U", "8,F", number < 0 ? "4,F" : "0,B")) {
            FormatBuffer format = FormatBuffer.parse(FDT, "AV," + shape + ".");
            FileRecord copy = new FileRecord(FDT);
            format.apply(format.read(record, 100, DIALECT), copy, DIALECT);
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
