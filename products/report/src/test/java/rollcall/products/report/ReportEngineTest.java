package rollcall.products.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.storage.files.Encoder;
import rollcall.svc.batch.ReportFormat;

/** The engine on events that are no Adabas calls. */
class ReportEngineTest {
    record Sale(int number, String shop, long amount) {}

    private static final FieldCatalog<Sale> FIELDS = new FieldCatalog<Sale>(
                    ZoneOffset.UTC, sale -> sale.number * 1_000_000L, any -> 1)
            .add(ReportField.key(Column.number("SEQUENCE", "Seq", 5), sale -> (long) sale.number))
            .add(ReportField.key(Column.text("SHOP", "Shop", 8), Sale::shop))
            .add(new ReportField<>(Column.number("AMOUNT", "Amount", 6), ReportField.Use.AMOUNT, Sale::amount, ""))
            .add(new ReportField<>(
                    Column.text("TAG", "Tag", 1),
                    ReportField.Use.MANY,
                    sale -> sale.shop.chars().mapToObj(Character::toString).toList(),
                    ""))
            .lacks("nobody knows", "WEATHER");

    private final List<String> warnings = new ArrayList<>();

    private Definition<Sale> define(String cards) {
        return new ReportDeck<>(FIELDS, ReportOptions.of(), warnings::add)
                .read(Deck.of("deck", cards.replace(';', '\n')))
                .get(0);
    }

    private static List<Sale> sales(List<Integer> amounts) {
        return IntStream.range(0, amounts.size())
                .mapToObj(i -> new Sale(i, "S" + amounts.get(i) % 3, amounts.get(i)))
                .toList();
    }

    private static List<Summary> summaries(Definition<Sale> report, List<Sale> sales) {
        List<Summary> all = new ArrayList<>();
        Accumulation<Sale> accumulation = new Accumulation<>(report, all::add);
        sales.stream().filter(report.filter()).forEach(accumulation::add);
        accumulation.flush();
        return all;
    }

    private static List<String> lines(Definition<Sale> report, ReportFormat format, List<Summary> summaries) {
        List<String> lines = new ArrayList<>();
        ReportWriter writer = ReportWriter.of(format, lines::add, width -> lines.add("needs " + width));
        summaries.forEach(summary -> SummaryLines.write(summary, report.options(), ZoneOffset.UTC, writer));
        return lines;
    }

    private List<String> csv(String cards, List<Sale> sales) {
        return lines(define(cards), ReportFormat.CSV, summaries(define(cards), sales));
    }

    @Property(seed = "1", tries = 100)
    void everyAggregateIsWhatPlainArithmeticGives(
            @ForAll @Size(min = 1) List<@IntRange(min = 1, max = 999) Integer> amounts) {
        List<String> expected = new ArrayList<>();
        double all = amounts.stream().mapToInt(amount -> amount).sum();
        sales(amounts).stream()
                .collect(groupingBy(Sale::shop, TreeMap::new, toList()))
                .forEach((shop, some) -> {
                    long[] sorted =
                            some.stream().mapToLong(Sale::amount).sorted().toArray();
                    long sum = LongStream.of(sorted).sum();
                    expected.add(Stream.of(
                                    shop,
                                    sum,
                                    sorted[0],
                                    sorted[sorted.length - 1],
                                    BigDecimal.valueOf(sum * 1000 / sorted.length, 3),
                                    sorted[(sorted.length + 1) / 2 - 1],
                                    sorted[(sorted.length * 99 + 99) / 100 - 1],
                                    BigDecimal.valueOf(Math.round(sum * 1000 / all), 1),
                                    BigDecimal.valueOf(sum * 1000 / Math.max(1, amounts.size() - 1), 3),
                                    BigDecimal.valueOf(sum * 25, 2))
                            .map(Object::toString)
                            .collect(joining(",")));
                });
        assertThat(csv(
                                "REPORT;DISPLAY SHOP;SUM AMOUNT;MIN AMOUNT;MAX AMOUNT;AVG AMOUNT;P50 AMOUNT;P99 AMOUNT;PCT AMOUNT;RATE AMOUNT;COST AMOUNT*0.25",
                                sales(amounts))
                        .stream()
                        .skip(1))
                .containsExactlyElementsOf(expected);
    }

    @Property(seed = "2", tries = 100)
    void partsThatWereStoredAddUpToTheWhole(@ForAll @Size(min = 2) List<@IntRange(max = 100_000) Integer> amounts) {
        Definition<Sale> report = define("REPORT;DISPLAY SHOP,STRTTIME,ENDTIME;SUM AMOUNT;MIN AMOUNT;P99 AMOUNT");
        List<Sale> sales = sales(amounts);
        Summary sum =
                summaries(report, sales.subList(sales.size() / 2, sales.size())).get(0);
        Encoder stored = new Encoder();
        summaries(report, sales.subList(0, sales.size() / 2)).get(0).write(stored);
        sum.add(Summary.read(ByteBuffer.wrap(stored.toBytes())));
        assertThat(lines(report, ReportFormat.TEXT, List.of(sum)))
                .isEqualTo(lines(report, ReportFormat.TEXT, summaries(report, sales)));
    }

    @Property(seed = "3", tries = 200)
    void rulesOfACardAreAndedAndCardsAreOred(
            @ForAll @IntRange(max = 30) int amount,
            @ForAll @IntRange(max = 30) int low,
            @ForAll @IntRange(max = 9) int span) {
        Filter<Sale> filter = define(
                        "REPORT;DISPLAY SHOP;INCLUDE AMOUNT=(3,%d-%d),SHOP¬S1;INCLUDE AMOUNT>25,shop=s*;EXCLUDE AMOUNT>=29"
                                .formatted(low, low + span))
                .filter();
        assertThat(filter.test(sales(List.of(amount)).get(0)))
                .isEqualTo(
                        (((amount == 3 || (amount >= low && amount <= low + span)) && amount % 3 != 1) || amount > 25)
                                && amount < 29);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            INCLUDE TAG=A      | [A] [AB]
            INCLUDE TAG¬A      | [B] []
            EXCLUDE TAG=A      | [B] []
            EXCLUDE TAG!=A     | [A] [AB]
            INCLUDE TAG<>(A,B) | []
            INCLUDE TAG¬B-C    | [A] []
            INCLUDE TAG=*      | [A] [AB] [B]
            INCLUDE TAG<B      | [A] [AB]
            INCLUDE SHOP¬A     | [AB] [B] []
            INCLUDE SHOP=''    | []
            """)
    void aFieldIsUnequalIfNoneOfItsValuesIsEqual(String card, String shops) {
        Filter<Sale> filter = define("REPORT;DISPLAY SHOP;" + card).filter();

        assertThat(Stream.of("A", "AB", "B", "")
                        .filter(shop -> filter.test(new Sale(1, shop, 1)))
                        .map(shop -> "[" + shop + "]")
                        .collect(joining(" ")))
                .isEqualTo(shops);
    }

    @Provide
    Arbitrary<String> decks() {
        Arbitrary<String> operands = Arbitraries.of(
                        "SHOP",
                        "AMOUNT",
                        "SEQUENCE",
                        "DATE",
                        "TIME",
                        "HOUR",
                        "WEATHER",
                        "TYPE",
                        "TITLE",
                        "WRAP",
                        "ENTRIES",
                        "=",
                        "=",
                        "<",
                        "¬",
                        ",",
                        ",",
                        "(",
                        ")",
                        "'",
                        "X'",
                        "-",
                        "*",
                        "1",
                        "0.5",
                        "Y",
                        "D",
                        " ",
                        "99999999999999999999",
                        "2030-01-01")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
        return Combinators.combine(
                        Arbitraries.of("OPTIONS", "DISPLAY", "SUM", "COST", "ROUND", "INCLUDE", "EXCLUDE", ""),
                        operands)
                .as((name, text) -> name + " " + text)
                .list()
                .ofMaxSize(2)
                .map(cards -> "REPORT TITLE=T;DISPLAY SEQUENCE;" + String.join(";", cards));
    }

    @Property(seed = "4", tries = 5000)
    void anyDeckIsRefusedByItsLineOrComesBackFromItsOwnCards(@ForAll("decks") String cards) {
        Definition<Sale> report;
        try {
            report = define(cards);
        } catch (DefinitionException | InputException e) {
            assertThat(e).hasMessageStartingWith("deck line ");
            return;
        }
        assertThat(define(String.join(";", report.cards())).cards()).isEqualTo(report.cards());
    }

    @Test
    void aFullReportWrapsKeepsTheWorstBeginsAgainOrCountsWhatIsLost() {
        List<Sale> sales = sales(List.of(5, 9, 1, 7, 2));
        assertThat(csv("REPORT ENTRIES=2,WRAP=Y;DISPLAY SEQUENCE", sales)).containsExactly("SEQUENCE", "3", "4");
        assertThat(csv("REPORT ENTRIES=2,DISPLAYBY=SUMFIELD;DISPLAY SEQUENCE;SUM AMOUNT", sales))
                .endsWith("1,9", "3,7")
                .hasSize(3);
        assertThat(summaries(define("REPORT ENTRIES=2;DISPLAY SEQUENCE"), sales))
                .extracting(Summary::size)
                .containsExactly(2, 2, 1);
        assertThat(summaries(define("REPORT ENTRIES=2,MAXRESTARTS=1;DISPLAY SEQUENCE"), sales))
                .extracting(Summary::lost)
                .containsExactly(0L, 1L);
        assertThat(summaries(define("REPORT MAXK=1,RESTART=N;DISPLAY SEQUENCE"), sales(Collections.nCopies(100, 1))))
                .singleElement()
                .returns(64, Summary::size)
                .returns(36L, Summary::lost);
    }

    @Test
    void optionsChooseAndOrderTheLines() {
        List<Sale> sales = sales(List.of(5, 9, 1, 7, 4, 12));
        assertThat(csv("REPORT DISPLAYBY=USAGE,ADALIMIT=2;DISPLAY SHOP", sales)).containsExactly("SHOP", "S1", "S0");
        assertThat(csv("REPORT DISPLAYBY=PHYSICAL,LIMIT=2;DISPLAY SHOP", sales)).containsExactly("SHOP", "S2", "S0");
        assertThat(csv("REPORT DISPLAYBY=SORTEDDE;DISPLAY AMOUNT;ROUND AMOUNT=5", sales))
                .containsExactly("AMOUNT", "15", "10", "5");
    }

    @Test
    void textHasTotalsOfBreaksAndPages() {
        Definition<Sale> report = define("REPORT TITLE='Sales',PAGESIZE=10;DISPLAY SHOP,SEQUENCE;SUM AMOUNT");
        assertThat(String.join("\n", lines(report, ReportFormat.TEXT, summaries(report, sales(List.of(3, 6, 1, 2))))))
                .startsWith("""
                Sales  Page: 1
                1970-01-01 00:00:00 Thru 1970-01-01 00:00:03

                            Total
                Shop  Seq  Amount
                ----  ---  ------
                S0      0       3
                        1       6
                      ***       9
                S1      2       1
                \f
                """.replace("Sales  Page", "Sales     Page"))
                .endsWith("S2      3       2\n****  ***      12");
    }

    @Test
    void valuesStayTextInEveryFormat() {
        Definition<Sale> report = define("REPORT;DISPLAY SHOP");
        List<Summary> odd = summaries(report, List.of(new Sale(1, "=1,\"\n\u001B", 1)));
        assertThat(lines(report, ReportFormat.CSV, odd)).endsWith("\"'=1,\"\"..\"");
        assertThat(lines(report, ReportFormat.JSON, odd)).contains("  {\"SHOP\": \"=1,\\\"\\n\\u001B\"}");
        assertThat(lines(report, ReportFormat.TEXT, odd)).endsWith("=1,\"..");
    }

    @Test
    void whatHasNoEffectIsSaid() {
        define("REPORT TYPE=DETAIL,ENTRIES=5;DISPLAY SHOP,WEATHER");
        assertThat(warnings)
                .containsExactly(
                        "deck line 2: WEATHER is left out: nobody knows",
                        "deck line 1: ENTRIES has no effect on a detail report");
    }
}
