package rollcall.products.audit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import rollcall.nucleus.audit.AuditParameters;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;

class AuditDeckTest {
    @Provide
    Arbitrary<List<String>> cards() {
        Arbitrary<String> operands = Arbitraries.of(
                        "NAME=A",
                        "NAME=B",
                        "NAME=",
                        "DESTINATIONS=D",
                        "DESTINATIONS=(D,X)",
                        "TYPE=FILE",
                        "TYPE=E",
                        "DBID=1",
                        "FILE=2-3",
                        "FILE=3-2",
                        "FILTER=A",
                        "FORMAT=A",
                        "FB=N",
                        "DATA=(S,X)",
                        "AA=1",
                        "AA(",
                        "'",
                        "")
                .list()
                .ofMaxSize(3)
                .map(some -> String.join(",", some));
        return Combinators.combine(
                        Arbitraries.of(
                                "SERVER",
                                "DESTINATION",
                                "FORMAT",
                                "FILTER",
                                "CONDITION",
                                "SUBSCRIPTION",
                                "SFILE",
                                "SFLIE"),
                        operands)
                .as((name, text) -> name + " " + text)
                .list()
                .ofMaxSize(3);
    }

    @Property(seed = "1", tries = 3000)
    void anyServerDeckIsReadOrRefusedByItsLine(@ForAll("cards") List<String> cards) {
        try {
            Deck deck = Deck.of(
                    "AUDIT",
                    "SERVER ID=9\nDESTINATION NAME=D\nSUBSCRIPTION NAME=S,DESTINATIONS=D\nSFILE DBID=1,FILE=1\n"
                            + String.join("\n", cards));
            assertThat(AuditDeck.read(deck, any -> {}).subscriptions())
                    .allSatisfy(subscription -> assertThat(subscription.files()).isNotEmpty());
        } catch (InputException e) {
            assertThat(e).hasMessageMatching("AUDIT line [5-7]: .*");
        }
    }

    @Provide
    Arbitrary<List<String>> parameters() {
        return Arbitraries.of(
                        "GLOBAL",
                        "FILE",
                        "FLIST=1,3-4",
                        "FLIST=(2)",
                        "FLIST=",
                        "7",
                        "GSERVERID=1",
                        "FSERVERID=9",
                        "FACADS=FIELDS",
                        "FINSDS=FIELDS",
                        "FACCFIELDS='AA,B'",
                        "FUPDFIELDS=AA",
                        "GAPFULL=HOLD",
                        "FOO",
                        "'")
                .list()
                .ofMaxSize(4);
    }

    @Property(seed = "2", tries = 2000)
    void anyAdaanpIsReadOrRefusedByItsLine(@ForAll("parameters") List<String> cards) {
        Deck deck = Deck.of(
                "ADAANP",
                Stream.concat(Stream.of("GSERVERID=9", "FILE,FLIST=4"), cards.stream())
                        .map(card -> "ADAANP " + card)
                        .collect(joining("\n")));
        try {
            assertThat(AuditParameters.read(deck, 1, any -> {})).isNotNull();
        } catch (InputException e) {
            assertThat(e).hasMessageMatching("ADAANP line [2-6]: .*");
        }
    }
}
