package rollcall.nucleus.ddm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Reads the source of a DDM, as in an {@code .NSD} file or a listing. A line that is wrong is an {@link InputException} that names it. */
public final class DdmParser {
    private static final Pattern HEADER =
            Pattern.compile("DB:\\s*([0-9]+)\\s+FILE:\\s*([0-9]+)(?:\\s*-\\s*(?!DEFAULT SEQ)(\\S+))?.*");
    private static final Pattern SEQUENCE = Pattern.compile("DEFAULT SEQ\\w*\\s*:\\s*(\\S+)");
    private static final Pattern COLUMNS = Pattern.compile("TY?\\s*L\\s+DB\\s+NAME\\b.*");
    private static final Pattern ATTRIBUTE = Pattern.compile("([A-Za-z]{2,})=(.*)");
    private static final Pattern DYNAMIC = Pattern.compile("(?i)DY(?:\\s+([A-Z]{2,})=(.*))?");
    private static final int NUMBER_DIGITS = 4;
    private static final Pattern COMMENT = Pattern.compile("/?\\*\\s*(.*)");

    /** The rule below the column titles, and the last line. */
    private static final Pattern FRAME = Pattern.compile("-[- ]*|\\*+\\s*DDM OUTPUT TERMINATED[* ]*");

    private static final String ADABAS = "ADABAS";

    private final boolean adabasOnly;
    private final Consumer<String> warnings;
    private final List<String> comments = new ArrayList<>();
    private final List<DdmRow> rows = new ArrayList<>();
    private Location where;
    private String name = "";
    private int database;
    private int file;
    private String defaultSequence = "";
    private String type = ADABAS;
    private boolean begun;

    private DdmParser(Deck deck, boolean adabasOnly, Consumer<String> warnings) {
        where = Location.of(deck.source());
        this.adabasOnly = adabasOnly;
        this.warnings = warnings;
    }

    /** Whether a deck has the first line of a DDM, or its column titles. */
    public static boolean isDdm(Deck deck) {
        return withoutNumbers(deck).stream()
                .map(card -> card.text().strip().toUpperCase(Locale.ROOT))
                .anyMatch(HEADER.asMatchPredicate().or(COLUMNS.asMatchPredicate()));
    }

    /** Natural's editor puts four digits in front of each line. */
    private static List<Card> withoutNumbers(Deck deck) {
        boolean numbered = deck.cards().stream()
                .map(Card::text)
                .allMatch(text -> text.isBlank() || text.matches("(?s)[0-9]{4}.*"));
        return !numbered
                ? deck.cards()
                : deck.cards().stream()
                        .map(card -> new Card(
                                card.where(),
                                card.text().isBlank() ? "" : card.text().substring(NUMBER_DIGITS)))
                        .toList();
    }

    /** Reads a DDM of any type. */
    public static Ddm parse(Deck deck, Consumer<String> warnings) {
        return new DdmParser(deck, false, warnings).read(deck);
    }

    /** Reads the DDM of an Adabas file. Another type is refused at its TYPE line, before its rows can give a less helpful error. */
    public static Ddm parseAdabas(Deck deck, Consumer<String> warnings) {
        return new DdmParser(deck, true, warnings).read(deck);
    }

    private Ddm read(Deck deck) {
        for (Card card : withoutNumbers(deck)) {
            try {
                read(card);
            } catch (BadValueException e) {
                throw new InputException(card.where(), e.reason());
            }
        }
        return new Ddm(
                where,
                name,
                database,
                file,
                defaultSequence,
                type,
                comments,
                rows.stream().map(DdmRow::toField).toList());
    }

    private void read(Card card) {
        String text = card.text().strip();
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher header = HEADER.matcher(upper);
        Matcher comment = COMMENT.matcher(text);
        Matcher attribute = ATTRIBUTE.matcher(text);
        Matcher dynamic = DYNAMIC.matcher(text);
        if (header.matches()) {
            readHeader(card.where(), header);
        } else if (COLUMNS.matcher(upper).matches()) {
            begun = true;
        } else if (upper.startsWith("TYPE:") && rows.isEmpty()) {
            readType(upper.substring("TYPE:".length()).strip());
        } else if (FRAME.matcher(upper).matches()) {
            lastRow().ifPresent(DdmRow::endParents);
        } else if (comment.matches()) {
            if (text.startsWith("/")) {
                lastRow().ifPresent(DdmRow::endParents);
            }
            readComment(comment.group(1));
        } else if (dynamic.matches() && !rows.isEmpty()) {
            DdmRow row = lastRow().orElseThrow();
            row.makeDynamic();
            if (dynamic.group(1) != null) {
                row.addAttribute(dynamic.group(1), dynamic.group(2));
            }
        } else if (attribute.matches()) {
            lastRow()
                    .ifPresentOrElse(
                            row -> row.addAttribute(attribute.group(1), attribute.group(2)), () -> comments.add(text));
        } else if (!text.isEmpty() && begun) {
            rows.add(new DdmRow(card));
        } else if (!text.isEmpty()) {
            warnings.accept(card.where() + ": taken for a title and skipped");
        }
    }

    private void readHeader(Location line, Matcher header) {
        if (!rows.isEmpty()) {
            throw new BadValueException("another DDM begins here, and a file takes one");
        }
        begun = true;
        boolean isFirst = where.line() == 0;
        if (isFirst) {
            where = line;
            database = DdmRow.number(header.group(1));
            file = DdmRow.number(header.group(2));
            name = Objects.toString(header.group(3), "");
            Matcher sequence = SEQUENCE.matcher(header.group());
            defaultSequence = sequence.find() ? sequence.group(1) : "";
        }
    }

    private void readType(String given) {
        type = given.isEmpty() ? ADABAS : given;
        if (adabasOnly && !type.startsWith(ADABAS) && !type.equals("ADA2")) {
            throw new BadValueException("this DDM describes no Adabas file");
        }
    }

    private void readComment(String text) {
        if (!text.isEmpty()) {
            lastRow().ifPresentOrElse(row -> row.addComment(text), () -> comments.add(text));
        }
    }

    private Optional<DdmRow> lastRow() {
        return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(rows.size() - 1));
    }
}
