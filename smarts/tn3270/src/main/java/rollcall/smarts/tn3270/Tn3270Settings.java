package rollcall.smarts.tn3270;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.svc.net.ListenerCards;
import rollcall.svc.net.ListenerSpec;

/**
 * The {@code TN3270} cards of one listener.
 *
 * @param codePage empty to ask each terminal for its own
 */
record Tn3270Settings(ListenerSpec listener, Optional<CodePage> codePage) {
    /** @throws InputException naming the first card that is wrong */
    static Tn3270Settings read(Deck deck, Path root, Consumer<String> warnings) {
        List<CodePage> given = new ArrayList<>();
        ListenerSpec listener = ListenerCards.read(
                deck, "TN3270", root, Map.of("CODEPAGE", value -> given.add(0, codePage(value))), warnings);
        return new Tn3270Settings(listener, given.stream().findFirst());
    }

    private static CodePage codePage(Value value) {
        return CodePage.numbered(value.number(1, 9999, "CODEPAGE"))
                .orElseThrow(() ->
                        new BadValueException("CODEPAGE must be one of single-byte EBCDIC, such as 037, 500 or 1047"));
    }
}
