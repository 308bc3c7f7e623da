package rollcall.products.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

class PlanDeckTest {
    private static final String HEAD =
            "VAULT NAME=V\nPLAN NAME=P,VAULT=V\nACTION NAME=A%s\nSOURCE NAME=F,DBID=1,FILE=1\nSOURCE NAME=G,DBID=1,FILE=2\nTARGET NAME=T,DBID=2,FILE=1\n";
    private static final List<String> SCRIPT = List.of(
            "EXTRACT F ( F . AA == [ \"A\" , 1 ] OR ( AB < -2.5 ) ) { ARCHIVE COPY F [ + ] SEARCH [ F . AA ] ; TRANSFER F [ AA ] TO T ; EXTRACT G ( AA == F . AA ) { ARCHIVE MOVE G [ * ] ; } }"
                    .split(" ", -1));

    private static Action read(String text) {
        return new PlanDeck(Deck.of("PLANS", text), Path.of("."), Set.of()).actions.get("P/A");
    }

    private static Action withScript(String script) {
        return read(HEAD.formatted("") + "SYNTAX\n" + script + "\nEND");
    }

    @Property(seed = "1", tries = 200)
    void blanksLinesCommentsAndCaseDoNotCount(@ForAll long seed) {
        Random random = new Random(seed);
        String script = SCRIPT.stream()
                .map(token -> (random.nextBoolean() && !token.startsWith("\"") ? token.toLowerCase(Locale.ROOT) : token)
                        + List.of(" ", "\t", "\n  ", " // } \"\n ").get(random.nextInt(4)))
                .collect(joining());
        assertThat(withScript(script).script().toString().replaceAll("line [0-9]+", ""))
                .isEqualTo(withScript(String.join("\n ", SCRIPT))
                        .script()
                        .toString()
                        .replaceAll("line [0-9]+", ""));
    }

    @Property(seed = "2", tries = 3000)
    void aDamagedScriptIsReadOrRefusedByItsLine(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> tokens =
                new ArrayList<>(SCRIPT.subList(0, SCRIPT.size() - random.nextInt(2) * random.nextInt(SCRIPT.size())));
        tokens.set(
                random.nextInt(tokens.size()), random.nextBoolean() ? "" : SCRIPT.get(random.nextInt(SCRIPT.size())));
        try {
            assertThat(withScript(String.join("\n ", tokens)).script()).hasSize(1);
        } catch (InputException e) {
            assertThat(e).hasMessageMatching("PLANS line [0-9]+: .*");
        }
    }

    @Provide
    Arbitrary<List<String>> cards() {
        return Combinators.combine(
                        Arbitraries.of("VAULT", "PLAN", "ACTION", "SOURCE", "SYNTAX", "END", "SORCE"),
                        Arbitraries.of(
                                        "NAME=B",
                                        "NAME=..",
                                        "VAULT=V",
                                        "MODE=TODOLIST",
                                        "LIBRARY=L",
                                        "AT=25:00",
                                        "DAYS=(MON,X)",
                                        "DBID=1,FILE=3",
                                        "PATH=''",
                                        "'")
                                .list()
                                .ofMaxSize(3))
                .as((name, operands) -> name + " " + String.join(",", operands))
                .list()
                .ofMaxSize(3);
    }

    @Property(seed = "3", tries = 2000)
    void anyDeckIsReadOrRefusedByItsLine(@ForAll("cards") List<String> cards) {
        try {
            assertThat(read(HEAD.formatted(",MODE=TODOLIST") + String.join("\n", cards))
                            .sources())
                    .containsKeys("F", "G");
        } catch (InputException e) {
            assertThat(e).hasMessageMatching("PLANS line [7-9]: .*");
        }
    }

    @Property(seed = "4", tries = 1000)
    void anyObjectOfAListIsReadOrRefused(@ForAll long seed) {
        List<String> words = List.of(
                "COPY F 1",
                "move g 2",
                "TRANSFER F 3",
                "TO T",
                "TO X",
                "SEARCH AA,AB",
                ";",
                ";",
                "COPY X 1",
                "COPY F 0",
                "COPY F 9999999999");
        String line =
                new Random(seed).ints(3, 0, words.size()).mapToObj(words::get).collect(joining(" "));
        try {
            assertThat(ToDoList.parse(new Card(Location.of("LIST"), line), read(HEAD.formatted(",MODE=TODOLIST"))))
                    .isNotEmpty()
                    .allMatch(item -> item.isn() >= 1 && item.isn() <= 3);
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("LIST: ");
        }
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> withScript("EXTRACT F" + "(\n".repeat(10_000)))
                .hasMessageContaining("may be nested 16 deep");
    }

    @Test
    void aScheduleIsDueAtItsMinutes() {
        Action.Schedule schedule = read(HEAD.formatted(",MODE=TODOLIST,AT=2:30,EVERY=720,DAYS=(SAT,SUNDAY)"))
                .schedule();
        assertThat(Stream.iterate(LocalDateTime.parse("2026-01-01T00:00"), time -> time.plusMinutes(1))
                        .limit(7 * 1440)
                        .filter(schedule::isDue)
                        .map(time -> time.getDayOfMonth() + " " + time.toLocalTime()))
                .containsExactly("3 00:00", "3 02:30", "3 12:00", "4 00:00", "4 02:30", "4 12:00");
    }
}
