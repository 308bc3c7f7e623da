package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.ZoneOffset;
import java.util.AbstractList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.ResponseException;

/** What a caller's buffers can make the nucleus hold or do. */
class BufferLimitsTest {
    private static final Fdt FDT = FdtParser.parse("""
            1,AA,1,A
            1,AB,1,A
            1,AW,100,W
            1,AZ,1,A,MU
            1,LB,0,A,LB
            1,AQ,PE
            2,AR,1,A
            2,AS,1,A
            1,AP,PE
            2,LA,0,A,LA,MU
            """);
    private static final Dialect DIALECT = dialect(UTF_8);

    private static Dialect dialect(Charset wide) {
        return new Dialect(
                new Architecture(ByteOrder.BIG_ENDIAN, false, null, Architecture.USUAL_EBCDIC, wide, false, false),
                false,
                ZoneOffset.UTC,
                LargeValues.writeOnly(new AtomicLong()::incrementAndGet),
                0);
    }

    private static int responseOf(Runnable action) {
        try {
            action.run();
            return 0;
        } catch (ResponseException e) {
            return e.response().code();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AA., 1",
        "AA-AW., 3",
        "AZ3-7., 5",
        "AZ1-N., 1",
        "AQ1-4., 8",
        "LA1-3(1-5)., 15",
        "LA1-3C., 3",
        "'(AA=''X'')AA,2X,(AA=''Y'')AB.', 3"
    })
    void seriesGroupsAndRangesCountAsWrittenOut(String text, int parts) {
        assertThat(FormatBuffer.parse(FDT, text).expandedParts()).isEqualTo(parts);
    }

    @Test
    void aFormatBufferMayHaveAHundredThousandParts() {
        String most = "AQ1-500,".repeat(100);
        assertThat(responseOf(() -> FormatBuffer.parse(FDT, most.replaceFirst(",$", "."))))
                .isZero();
        assertThat(responseOf(() -> FormatBuffer.parse(FDT, most + "AA."))).isEqualTo(42);
    }

    @Test
    void emptyValuesCountAgainstTheSameLimitWhenTheyAreRead() {
        FileRecord record = new FileRecord(FDT);
        record.set(FDT.named("LA").orElseThrow(), 0, 190, new byte[] {'x'});
        IntUnaryOperator read = times -> responseOf(() ->
                FormatBuffer.parse(FDT, "LA1(1-N)(1,0),".repeat(times) + "AA.").read(record, 1, DIALECT));
        assertThat(read.applyAsInt(523)).isZero();
        assertThat(read.applyAsInt(524)).isEqualTo(42);
    }

    @Test
    void theCountOfAGroupMayBeTextWithALength() {
        FileRecord record = new FileRecord(FDT);
        FormatBuffer format = FormatBuffer.parse(FDT, "AQC,0,A,AR1.");
        format.apply("\0021X".getBytes(UTF_8), record, DIALECT);
        assertThat(format.read(record, 9, DIALECT)).asString().isEqualTo("\0021X");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LBL,254,A.", "LBL,*,A.", "LA1C,16000,W.", "LA1C,*,A."})
    void aCountOrLengthOfALongFieldIsShort(String text) {
        assertThat(responseOf(() -> FormatBuffer.parse(FDT, text))).isEqualTo(44);
    }

    @Test
    void aValueThatOutgrowsItsPrefixInTheCallersEncodingIsRefused() {
        FormatBuffer format = FormatBuffer.parse(FDT, "AW,0.");
        FileRecord record = new FileRecord(FDT);
        record.set(FDT.named("AW").orElseThrow(), 0, 0, "x".repeat(127).getBytes(UTF_8));
        assertThat(format.read(record, 999, dialect(UTF_16BE))).hasSize(255).startsWith(255);
        record.set(FDT.named("AW").orElseThrow(), 0, 0, "x".repeat(128).getBytes(UTF_8));
        assertThat(responseOf(() -> format.read(record, 999, dialect(UTF_16BE))))
                .isEqualTo(55);
    }

    @Test
    void gapsInLongValuesEndAtTheLengthOfARecord() {
        FileRecord record = new FileRecord(FDT);
        ToIntFunction<String> update =
                text -> responseOf(() -> FormatBuffer.parse(FDT, text).apply(new byte[191 * 191], record, DIALECT));
        assertThat(update.applyAsInt("LA1(1-191)(16381,1).")).isZero();
        assertThat(update.applyAsInt("LA2(1-191)(16381,1).")).isEqualTo(49);
        assertThat(update.applyAsInt("LA3-191(1-191)(16381,1).")).isEqualTo(49);
        assertThat(record.occurrences(FDT.named("LA").orElseThrow())).isLessThan(5);
    }

    @Test
    void aSearchMayHaveFourMebibytesOfValues() {
        IntUnaryOperator search = terms -> responseOf(() -> SearchBuffer.parse(
                FDT,
                ("LA,8192" + ",O,LA,8192".repeat(terms - 1) + ".").getBytes(UTF_8),
                ByteBuffer.allocate(5 << 20),
                DIALECT,
                name -> new RoaringBitmap()));
        assertThat(search.applyAsInt(512)).isZero();
        assertThat(search.applyAsInt(513)).isEqualTo(61);
    }

    @Property(seed = "18", tries = 500)
    void mergedExceptionsHaveTheKeysOfThoseThatWereGiven(@ForAll long seed) {
        Random random = new Random(seed);
        List<KeyRange> given = Stream.generate(() -> KeyRange.ALL
                        .from(new byte[] {(byte) random.nextInt(1, 12)}, random.nextBoolean())
                        .upTo(new byte[] {(byte) random.nextInt(1, 12)}, random.nextBoolean()))
                .limit(random.nextInt(8))
                .toList();
        Criterion.Condition condition =
                new Criterion.Condition(FDT.named("AA").orElseThrow(), OptionalInt.empty(), KeyRange.ALL, given);
        for (byte first = 0; first < 13; first++) {
            for (byte[] key : List.of(new byte[] {first}, new byte[] {first, 1})) {
                assertThat(condition.excepts(key)).isEqualTo(given.stream().anyMatch(range -> range.contains(key)));
            }
        }
    }

    @Test
    void anExceptionIsFoundByBisection() {
        List<KeyRange> merged = KeyRange.merged(IntStream.range(0, 4096)
                .mapToObj(i -> KeyRange.only(new byte[] {1, (byte) i, (byte) (i >> 8)}))
                .toList());
        AtomicLong looks = new AtomicLong();
        List<KeyRange> counted = new AbstractList<>() {
            @Override
            public KeyRange get(int index) {
                looks.incrementAndGet();
                return merged.get(index);
            }

            @Override
            public int size() {
                return merged.size();
            }
        };
        assertThat(KeyRange.anyContains(counted, new byte[] {1, -1, 3})).isTrue();
        assertThat(looks.get()).isLessThan(15);
    }
}
