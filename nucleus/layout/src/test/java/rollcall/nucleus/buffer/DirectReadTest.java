package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.storage.files.Bytes;

/** The quick way to read gives what the general way does, errors included. */
class DirectReadTest {
    private static final Fdt FDT = FdtParser.parse(
            "1,AA,8,A\n1,AB,0,A,LA,NU\n1,AC,4,F\n1,AD,15,P,NC\n1,AE,3,U,MU\n1,PG,PE\n2,PA,4,B\n2,PB,5,A,MU,NU\n2,PC,2,B,HF\n1,ZZ,4,W\n1,PH,PE\n2,HA,2,A\n2,HB,3,P");
    private static final List<String> ELEMENTS = List.of(
            "AA",
            "AA,3",
            "AB,300",
            "AC",
            "AC,1,F",
            "AC,2,P",
            "AC,9,B",
            "AD",
            "AD,8,F",
            "AD,3,U",
            "AEC",
            "AE1-N",
            "AE2",
            "AEN",
            "AE1-4,2,P",
            "PGC,2,U",
            "PA1-N",
            "PA3",
            "PAN",
            "PB1C",
            "PB1-N(1-N)",
            "PB2(1-2)",
            "PBN(N)",
            "PC1-2",
            "PB2-3C",
            "PB1-2(2-3)",
            "PH2-3",
            "PH1-N",
            "PHC",
            "ZZ,4,A");

    private static FileRecord anyRecord(Random random) {
        FileRecord record = new FileRecord(FDT);
        for (int value = random.nextInt(60); value > 0; value--) {
            FieldDefinition field =
                    FDT.definitions().get(random.nextInt(FDT.definitions().size()));
            if (!field.isGroup()) {
                BigInteger number = new BigInteger(random.nextInt(random.nextInt(20) == 0 ? 70 : 9), random);
                record.set(
                        field,
                        field.isPeriodic() ? random.nextInt(random.nextBoolean() ? 3 : 30) : 0,
                        field.has(FieldOption.MU) ? random.nextInt(3) : 0,
                        field.format().isText()
                                ? "x"
                                        .repeat(random.nextInt(field.length() == 0 ? 400 : 9))
                                        .getBytes(US_ASCII)
                                : StoredValues.ofNumber(random.nextInt(30) == 0 ? number.negate() : number));
            }
        }
        return record;
    }

    private static String outcomeOf(Supplier<byte[]> reading) {
        try {
            return HexFormat.of().formatHex(reading.get());
        } catch (ResponseException e) {
            return e.response() + " " + e.field();
        }
    }

    @Property(seed = "1", tries = 4000)
    void bothWaysAgree(@ForAll long seed) {
        Random random = new Random(seed);
        FileRecord record = anyRecord(random);
        String text = random.ints(1 + random.nextInt(4), 0, ELEMENTS.size())
                .mapToObj(ELEMENTS::get)
                .collect(joining(",", "", "."));
        FormatBuffer format = FormatBuffer.parse(FDT, text);
        int room = random.nextInt(10) == 0 ? random.nextInt(20) : 5000;
        Dialect dialect = Dialect.of(
                random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, LargeValues.writeOnly(() -> 0));
        assertThat(DirectRead.of(FDT, new FormatBufferParser(FDT, text, false, FormatBuffer.MAX_PARTS).parse()))
                .isPresent();
        assertThat(outcomeOf(() -> {
                    Bytes out = new Bytes(1);
                    format.read(RecordCodec.compress(record), out, room, dialect);
                    return out.toByteArray();
                }))
                .as(text)
                .isEqualTo(outcomeOf(() -> format.read(record, room, dialect)));
    }
}
