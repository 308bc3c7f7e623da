package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.buffer.Architecture;
import rollcall.nucleus.buffer.Dialect;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.operator.cards.BadValueException;
import rollcall.storage.files.Bytes;
import rollcall.storage.files.Checksums;

/** Any bytes come back, through every code page, format and caller. */
class CodePageRoundTripTest {
    private static final List<CodePage> PAGES = Charset.availableCharsets().values().stream()
            .filter(charset -> charset.name().matches("(x-)?(IBM|ISO-8859-|iso-8859-).*"))
            .flatMap(CodePageRoundTripTest::singleByte)
            .toList();
    private static final String LAYOUT =
            "1,AA,253,A\n1,AV,0,A,NB\n1,AN,9,A,NV\n1,AM,3,A,MU\n1,LA,0,A,LA,NB\n1,LB,0,A,LB,NB";

    private static Stream<CodePage> singleByte(Charset charset) {
        try {
            return Stream.of(CodePage.of(charset));
        } catch (BadValueException e) {
            return Stream.empty();
        }
    }

    private static byte[] randomBytes(Random random, int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    /** A sequential record without a frame, high byte first. */
    private static byte[] anyRecord(Random random) {
        int large = random.nextInt(8) == 0 ? 70_000 : random.nextInt(300);
        return ByteBuffer.allocate(253 + 21 + 9 + 7 + 302 + 4 + large)
                .put(randomBytes(random, 253))
                .put((byte) 21)
                .put(randomBytes(random, 20))
                .put(randomBytes(random, 9))
                .put((byte) 2)
                .put(randomBytes(random, 6))
                .putShort((short) 302)
                .put(randomBytes(random, 300))
                .putInt(4 + large)
                .put(randomBytes(random, large))
                .array();
    }

    private static DataOptions optionsFor(DataFormat format, CodePage page) {
        return new DataOptions(
                Optional.of(format),
                Optional.of(page.charset()).filter(any -> format == DataFormat.SEQUENTIAL),
                false,
                DataOptions.STANDARD.text(),
                new DataOptions.Sequential(
                        Optional.of(DataOptions.Framing.NONE),
                        0,
                        Optional.of(ByteOrder.BIG_ENDIAN),
                        true,
                        UTF_8,
                        false,
                        false,
                        false));
    }

    private static RecordReader open(byte[] data, Fdt fdt, DataOptions options) throws IOException {
        return RecordReader.open(
                new RecordReader.Source(new ByteArrayInputStream(data), "data", options, Rejects.none(), warning -> {}),
                () -> fdt,
                DataFormat.CSV);
    }

    private static byte[] convert(byte[] data, Fdt fdt, DataOptions from, DataOptions to) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RecordReader reader = open(data, fdt, from);
                RecordWriter writer = RecordWriter.open(out, fdt, to)) {
            reader.copyTo(writer, Rejects.none());
        }
        return out.toByteArray();
    }

    @Test
    void everyFormatGivesBackTheBytes() throws IOException {
        assertThat(PAGES).hasSizeGreaterThan(60);
        Random random = new Random(1);
        for (CodePage page : PAGES) {
            Fdt fdt = FdtParser.parse("FACODE=" + page + "\n" + LAYOUT);
            DataOptions own = optionsFor(DataFormat.SEQUENTIAL, page);
            byte[] record = anyRecord(random);
            for (DataFormat format : DataFormat.values()) {
                DataOptions other = optionsFor(format, PAGES.get(random.nextInt(PAGES.size())));
                assertThat(Arrays.equals(convert(convert(record, fdt, own, other), fdt, other, own), record))
                        .as("%s through %s", page, other)
                        .isTrue();
            }
        }
    }

    @Property(tries = 300, seed = "1")
    void anyCallerCanReadARecordAndWriteItBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        CodePage page = PAGES.get(random.nextInt(PAGES.size()));
        CodePage callers = random.nextBoolean() ? page : PAGES.get(random.nextInt(PAGES.size()));
        Fdt fdt = FdtParser.parse("FACODE=" + page + "\n" + LAYOUT);
        byte[] bytes = anyRecord(random);
        FormatBuffer format = FormatBuffer.parse(fdt, "AA,AV,AN,AMC,AM1-2,LA,LB.");
        try (RecordReader reader = open(bytes, fdt, optionsFor(DataFormat.SEQUENTIAL, page))) {
            InputRecord input = reader.next().orElseThrow();
            Dialect dialect = new Dialect(
                    new Architecture(
                            ByteOrder.BIG_ENDIAN, callers.isEbcdic(), callers.charset(), page, UTF_8, false, false),
                    false,
                    ZoneOffset.UTC,
                    input.large(),
                    0);
            byte[] seen = format.read(input.record(), bytes.length, dialect);
            assertThat(callers != page || Arrays.equals(seen, bytes))
                    .as("a caller with the code page of the file gets its bytes")
                    .isTrue();
            FileRecord written = new FileRecord(fdt);
            format.apply(seen, written, dialect);
            Dialect own = new Dialect(
                    new Architecture(ByteOrder.BIG_ENDIAN, page.isEbcdic(), page.charset(), page, UTF_8, false, false),
                    false,
                    ZoneOffset.UTC,
                    input.large(),
                    0);
            assertThat(Arrays.equals(format.read(written, bytes.length, own), bytes))
                    .as("%s through %s", page, callers)
                    .isTrue();
        }
    }

    @Property(tries = 300, seed = "1")
    void keysSortAsTheBytesOfTheCodePage(@ForAll long seed) {
        Random random = new Random(seed);
        CodePage page = PAGES.get(random.nextInt(PAGES.size()));
        FieldDefinition field = FdtParser.parse("FACODE=" + page + "\n1,AA,3,A,DE")
                .definitions()
                .get(0);
        byte[][] values = new byte[2][3];
        for (byte[] value : values) {
            for (int i = 0; i < value.length; i++) {
                value[i] =
                        (byte) (random.nextBoolean() ? page.toStored().inverse().map(' ') : random.nextInt());
            }
        }
        assertThat(Integer.signum(Arrays.compareUnsigned(
                        IndexKeys.of(field, page.toStored().map(values[0])),
                        IndexKeys.of(field, page.toStored().map(values[1])))))
                .isEqualTo(Integer.signum(Arrays.compareUnsigned(values[0], values[1])));
    }

    /** If a JDK changed one of these tables, the files in that code page would read differently. */
    @Test
    void theStoredBytesOfTheUsualCodePagesNeverChange() {
        byte[] all = new byte[256];
        IntStream.range(0, 256).forEach(code -> all[code] = (byte) code);
        Bytes tables = new Bytes(0);
        Stream.of(
                        "37 273 277 278 280 284 285 297 420 424 500 870 871 875 1025 1026 1047 1140 1141 1142 1143 1144 1145 1146 1147 1148 1149 819 912 913 914 915 916 920 923"
                                .split(" ", -1))
                .forEach(number -> tables.writeBytes(
                        CodePage.named(number).orElseThrow().toStored().map(all)));
        assertThat(Checksums.of(tables.toByteArray())).isEqualTo(0xDE080AB3);
    }
}
