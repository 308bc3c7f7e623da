package rollcall.nucleus.fdt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;

/**
 * The cards of a mainframe utility, alone or inside their JCL. It rewrites the field definitions among them as FDT source, each with
 * the place of its card.
 */
public final class AdacmpCards {
    /** The keywords of definitions. */
    public static final String KINDS = "FNDEF|SUBDE|SUPDE|PHONDE|HYPDE|COLDE|SUBFN|SUPFN";

    private static final Pattern DEFINITION = Pattern.compile("(?i)(" + KINDS + ")\\s*=\\s*'([^']*)'(.*)");
    private static final Pattern CONTINUATION = Pattern.compile("'([^']*)'(.*)");
    private static final Pattern MORE_OPERANDS = Pattern.compile(",([A-Za-z]+=\\S.*)");

    private final String source;
    private final Consumer<String> warnings;
    private final List<Card> fields = new ArrayList<>();
    private final List<Card> specials = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();

    /**
     * @param functions the words after which a blank does not begin a comment
     * @throws InputException naming the first card that is wrong
     */
    public AdacmpCards(Deck deck, Set<String> functions, Consumer<String> warnings) {
        source = deck.source();
        this.warnings = warnings;
        List<Card> others = new ArrayList<>();
        Iterator<Card> cards = deck.cards().stream()
                .filter(card -> !card.text().matches("(?i)\\s*(\\*.*|//.*|/\\*.*|ADARUN\\b.*)?"))
                .iterator();
        for (boolean first = true; cards.hasNext(); first = false) {
            Card card = cards.next();
            String operands = operandsOf(card);
            if (operands.matches("(?i)(" + KINDS + ")\\b.*")) {
                others.add(new Card(card.where(), read(card.where(), operands, cards)));
            } else if (first
                    && operands.equals(card.text().strip())
                    && operands.matches("[^=]* [^=]*")
                    && !functions.contains(firstWordOf(card))) {
                warnings.accept(card.where() + ": taken for a title and skipped");
            } else {
                others.add(new Card(card.where(), operands));
            }
        }
        for (Parameter parameter : CardReader.functionsAndParameters(new Deck(source, others), functions, warnings)) {
            if (parameter.keyword().matches(KINDS)) {
                read(parameter.where(), parameter.keyword() + "=" + parameter.value(), Collections.emptyIterator());
            } else {
                parameters.add(parameter);
            }
        }
        fields.sort(Comparator.comparingLong(card -> card.where().line()));
    }

    public static boolean hasFields(Deck deck) {
        return deck.cards().stream().anyMatch(card -> operandsOf(card).matches("(?i)([^\\s;*]*[ ,])?FNDEF\\s*=.*"));
    }

    /** Behind the utility's name, in upper case. */
    public static String firstWordOf(Card card) {
        return operandsOf(card).split("[\\s,]", 2)[0].toUpperCase(Locale.ROOT);
    }

    private static String operandsOf(Card card) {
        return card.text().strip().replaceFirst("(?i)^ADA(CMP|LOD|ULD|REP|SAV|RES|INV|DBS|VAL|SCR)(\\s+|$)", "");
    }

    /** Returns the operands that follow it on its card. */
    private String read(Location where, String operands, Iterator<Card> rest) {
        Matcher definition = DEFINITION.matcher(operands);
        if (!definition.matches()) {
            throw new InputException(where, "a definition stands between apostrophes, as in FNDEF='01,AA,8,A'");
        }
        String kind = definition.group(1).toUpperCase(Locale.ROOT);
        StringBuilder joined = new StringBuilder(definition.group(2));
        while (!joined.isEmpty() && joined.charAt(joined.length() - 1) == '-') {
            Matcher next = CONTINUATION.matcher(rest.hasNext() ? operandsOf(rest.next()) : "");
            if (!next.matches()) {
                throw new InputException(
                        where, "it ends in a hyphen, and the next card does not go on between apostrophes");
            }
            joined.deleteCharAt(joined.length() - 1).append(next.group(1));
        }
        String text = joined.toString();
        Matcher more = MORE_OPERANDS.matcher(definition.group(3));
        String comment = more.matches() ? "" : " ; " + definition.group(3).replaceFirst("^[\\s*,]+", "");
        switch (kind) {
            case "FNDEF" -> fields.add(new Card(where, text + comment));
            case "SUBFN", "SUPFN" -> warnings.accept(where + ": " + kind + " has no effect; that field is left out");
            default -> specials.add(new Card(where, special(kind, text) + comment));
        }
        return more.matches() ? more.group(1) : "";
    }

    private static String special(String kind, String text) {
        return switch (kind) {
            case "PHONDE" -> text.replaceFirst("^(\\w\\w)\\(", "$1=PHON(");
            case "HYPDE" -> text.replaceFirst("^([0-9]+),([^=]*)=(.*)", "$2=HYPER($1,$3)");
            case "COLDE" -> text.replaceFirst("^([0-9]+),([^=]*)=(.*)", "$2=COLLATING($3,$1)");
            default -> text;
        };
    }

    public List<Card> fields() {
        return fields;
    }

    public List<Card> specials() {
        return specials;
    }

    public Deck fdtSource() {
        return new Deck(
                source, Stream.concat(fields.stream(), specials.stream()).toList());
    }

    /** The parameters of the cards that define no field or descriptor. */
    public List<Parameter> parameters() {
        return parameters;
    }
}
