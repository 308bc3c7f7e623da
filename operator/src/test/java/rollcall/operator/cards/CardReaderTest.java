package rollcall.operator.cards;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CardReaderTest {
    private static final String DECK = """
            * A comment
            TASK-GROUP=(WORK,4),PATCHAR=a   the rest is comment

            THREAD-GROUP=(DEFAULT,          a list may break after a comma
                   (SMALL,64,8))
            STARTUPPGM='Hello it''s me'
            """;

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private List<String> read(Deck deck) {
        return CardReader.read(deck, warnings::add).stream()
                .flatMap(statement -> statement.parameters().stream())
                .map(parameter -> parameter.where().line() + " " + parameter.keyword() + "=" + parameter.value())
                .toList();
    }

    private List<String> read(String text) {
        return read(Deck.of("DECK", text));
    }

    @Test
    void statementsKeepTheLineOnWhichTheyStart() {
        assertThat(read(DECK))
                .containsExactly(
                        "2 TASK-GROUP=(WORK,4)",
                        "2 PATCHAR=A",
                        "4 THREAD-GROUP=(DEFAULT,(SMALL,64,8))",
                        "6 STARTUPPGM='Hello it''s me'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "IBM037", "IBM1047"})
    void everyUsualEncodingReadsAlike(String encoding) throws IOException {
        Path file =
                Files.write(folder.resolve("deck"), DECK.replace("\n", "\r\n").getBytes(encoding));
        assertThat(read(Deck.read(file, "DECK"))).isEqualTo(read(DECK));
    }

    @Test
    void numberedEbcdicCardsWithoutLineEndsReadAlike() throws IOException {
        AtomicInteger number = new AtomicInteger();
        String cards = DECK.lines()
                .map(line -> "%-72s%08d".formatted(line, number.addAndGet(100)))
                .collect(joining());
        Path file = Files.write(folder.resolve("deck"), cards.getBytes("IBM037"));
        assertThat(read(Deck.read(file, "DECK"))).isEqualTo(read(DECK));
    }

    @Test
    void aCardFromAPipeIsHandedOverBeforeTheNextIsSent() throws IOException {
        PipedOutputStream sender = new PipedOutputStream();
        InputStream pipe = new PipedInputStream(sender);
        sender.write("D T\n".getBytes(UTF_8));
        List<String> seen = new ArrayList<>();
        Deck.readWhile(pipe, "pipe", card -> !seen.add(card.text()));
        Deck.readWhile(
                new ByteArrayInputStream("D A\r\nD R".getBytes(UTF_16LE)), "file", card -> seen.add(card.text()));
        assertThat(seen).containsExactly("D T", "D A", "D R");
    }

    @Test
    void aLongStatementThatEndsInDigitsIsNotTakenForNumbered() {
        String value = "X".repeat(70) + "12345678";
        assertThat(read("B=1\nA=" + value)).endsWith("2 A=" + value);
    }

    @Test
    void quotedTextRunsOnToTheNextCard() {
        assertThat(read("A='one   \ntwo'")).containsExactly("1 A='one two'");
    }

    @Test
    void anOperandLostBehindABlankIsPointedOut() {
        assertThat(read("A=1, B=2")).containsExactly("1 A=1");
        assertThat(warnings).containsExactly("DECK line 1: the blank ends the statement, so B is only a comment");
    }

    @Test
    void aCardWithoutItsOperationNamesItsLine() {
        assertThatThrownBy(() -> CardReader.read(Deck.of("DECK", "adarun A=1\nB=2"), List.of("ADARUN"), warnings::add))
                .hasMessage("DECK line 2: a card must start with ADARUN");
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> Operands.parse("(".repeat(100_000))).hasMessageContaining("at most 8 deep");
    }

    @Test
    void sizesTakeSuffixesAndLeadingZeros() {
        assertThat(new Value.Word("0048K").size(1, 1, 1 << 20, "size")).isEqualTo(48 * 1024);
        assertThat(new Value.Word("64").size(1024, 1, 1 << 20, "size")).isEqualTo(64 * 1024);
        assertThatThrownBy(() -> new Value.Word("999999999999G").size(1, 1024, 1 << 20, "it"))
                .hasMessage("it must be a size from 1K to 1M");
    }

    @Property(seed = "1", tries = 300)
    void whatIsPrintedParsesBack(@ForAll("values") Value value) {
        assertThat(Operands.parse("K=" + value)).containsExactly(new Value.Assignment("K", value));
    }

    @Provide
    Arbitrary<Value> values() {
        Arbitrary<Value> plain = Arbitraries.oneOf(
                Arbitraries.strings().withChars("AZ09-").ofMaxLength(5).map(Value.Word::new),
                Arbitraries.strings().withChars("a ',(=").ofMaxLength(6).map(Value.Quoted::new));
        return Arbitraries.recursive(
                () -> plain,
                inner -> Arbitraries.oneOf(
                        plain, inner.list().ofMinSize(1).ofMaxSize(3).map(Value.Sublist::new)),
                3);
    }

    @Property(seed = "2", tries = 1000)
    void anyTextIsReadOrRefusedWithACause(
            @ForAll @StringLength(max = 40) @Chars({'A', '=', '(', ')', ',', '\'', ' ', '\n', '*'}) String text) {
        try {
            assertThat(read(text)).allMatch(parameter -> parameter.matches("(?s)[1-9]\\d* .*"));
        } catch (BadValueException e) {
            assertThat(e.reason()).containsAnyOf("missing", "nested");
        }
    }
}
