package rollcall.products.adareorg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Location;

/** Which records ACCEPT and REJECT cards take. */
class SelectionTest {
    private static final Fdt LAYOUT = FdtParser.parse("1,TG,1,A,MU,NU\n1,CI,5,A,NU\n1,NC,2,U,NC\n1,AM,3,P,DEC=2");

    private static final List<Joined> RECORDS = List.of(
            record("A", "DERBY", "5", "1.5"),
            record("A B", "PARIS", "7", "7"),
            record("B", "B", "", "-2"),
            record("", "", "", ""));

    /** @param values for each field, its values with blanks between them */
    private static Joined record(String... values) {
        FileRecord record = new FileRecord(LAYOUT);
        for (FieldDefinition field : LAYOUT.definitions()) {
            Stream.of(values[field.position()].split(" ", -1))
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> record.set(
                            field,
                            0,
                            record.count(field, 0),
                            TextValues.strict(false).of(field, text)));
        }
        return new Joined(new InputRecord(Location.of("input"), OptionalLong.empty(), record), List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ACCEPT TG EQ 'A'     | 1 2
            ACCEPT TG NE 'A'     | 2 3 4
            REJECT TG EQ 'A'     | 3 4
            REJECT TG <> 'A'     | 1
            ACCEPT TG(N) != 'B'  | 1 4
            ACCEPT TG EQ ''      | 4
            ACCEPT TG NE ''      | 1 2 3
            ACCEPT TG LT 'B'     | 1 2 4
            ACCEPT CI NE 'DERBY' | 2 3 4
            ACCEPT NC EQ 0       | 3 4
            ACCEPT NC NE 5       | 2 3 4
            ACCEPT TG EQ CI      | 3 4
            ACCEPT CI NE TG      | 1 2
            ACCEPT 'A' NE TG     | 2 3 4
            ACCEPT AM GE NC      | 2 4
            ACCEPT AM <= 1.499   | 3 4
            """)
    void aComparisonHoldsIfItDoesForSomeValueAndNoValueCountsAsBlankOrZero(
            String card, String numbers, @TempDir Path loadlib) throws IOException {
        try (FieldExits exits = new FieldExits(loadlib)) {
            Rules rules = new Rules(Deck.of("cards", card).cards(), List.of(LAYOUT), LAYOUT, exits, UTF_8);

            assertThat(IntStream.rangeClosed(1, RECORDS.size())
                            .filter(number -> rules.takes(RECORDS.get(number - 1)))
                            .mapToObj(Integer::toString)
                            .collect(joining(" ")))
                    .isEqualTo(numbers);
        }
    }
}
