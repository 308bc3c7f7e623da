package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;

/** Reads open-systems FDT source: {@code level,name[,length,format][,option]... ; long-name comment}. */
public final class FdtParser {

    private static final Pattern SPECIAL_DESCRIPTOR = Pattern.compile("[A-Z][A-Z0-9](,[A-Z0-9]++)*+=.*");
    private static final Pattern QUOTED_OR_NOT = Pattern.compile("'[^']*'|[^']+");
    private static final Pattern NAMES = Pattern.compile("^[0-9]+," + FieldDefinition.NAME + "(?=,|$)");
    /** With its blanks. A run of blanks is tried from its start only, or the time would grow with the square of its length. */
    private static final Pattern SEPARATOR = Pattern.compile("(?:(?<!\\s)\\s++)?([,=])\\s*+");

    private final FdtBuilder builder = new FdtBuilder();
    private final Consumer<String> warnings;
    private final boolean isStored;

    private FdtParser(boolean isStored, Consumer<String> warnings) {
        this.isStored = isStored;
        this.warnings = warnings;
    }

    /** Reads back what {@link Fdt#toString()} wrote. */
    public static Fdt parse(String source) {
        return parse(Deck.of("stored FDT", source), true, warning -> {});
    }

    /**
     * Reads what a user has written. Names keep their case, unless no field or group has a capital letter.
     *
     * @throws InputException naming the first line that is wrong
     */
    public static Fdt parse(Deck deck, Consumer<String> warnings) {
        return parse(deck, false, warnings);
    }

    private static boolean hasCapitalName(Card card) {
        Matcher name = NAMES.matcher(statementOf(card));
        return name.find() && name.group().chars().anyMatch(Character::isUpperCase);
    }

    private static String statementOf(Card card) {
        return SEPARATOR.matcher(card.text().split(";", 2)[0]).replaceAll("$1").strip();
    }

    /** Leaves what stands in apostrophes as it is. */
    static String inCapitals(String text) {
        return QUOTED_OR_NOT
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group().startsWith("'")
                                ? match.group()
                                : match.group().toUpperCase(Locale.ROOT)));
    }

    private static Fdt parse(Deck deck, boolean isStored, Consumer<String> warnings) {
        boolean keepsCase = deck.cards().stream().anyMatch(FdtParser::hasCapitalName);
        FdtParser parser = new FdtParser(isStored, warnings);
        Location last = Location.of(deck.source());
        for (Card card : deck.cards()) {
            String[] parts = card.text().split(";", 2);
            String text = keepsCase ? statementOf(card) : inCapitals(statementOf(card));
            if (text.isEmpty() || text.startsWith("*")) {
                continue;
            }
            if (!parser.builder.hasFields() && text.matches("\\p{L}[^,=]*")) {
                warnings.accept(card.where() + ": taken for a title and skipped");
            } else {
                parser.accept(card.where(), text, FdtBuilder.longNameIn(parts.length > 1 ? parts[1] : ""));
                last = card.where();
            }
        }
        return parser.builder.build(last);
    }

    private void accept(Location where, String text, String longName) {
        try {
            if (builder.settings.accept(inCapitals(text), builder.hasFields())) {
                return;
            }
            if (SPECIAL_DESCRIPTOR.matcher(inCapitals(text)).matches()) {
                defineSpecial(where, text, longName);
            } else {
                require(!builder.hasSpecials(), "fields must come before special descriptors");
                FieldSpec field = field(
                        List.of(text.split(",")).stream().skip(1).findFirst().orElse(""),
                        List.of(inCapitals(text).split(",")),
                        longName);
                builder.add(field);
                if (field.options().contains(FieldOption.TR)) {
                    warnings.accept(where + ": option TR has no effect");
                }
            }
        } catch (BadValueException e) {
            throw new InputException(where, e.reason());
        }
    }

    private void defineSpecial(Location where, String text, String longName) {
        String[] sides = text.split("=", 2);
        List<String> left = List.of(sides[0].split(","));
        builder.checkName(left.get(0));
        FieldDefinition special = builder.add(new SpecialDescriptorParser(builder, isStored)
                .parse(
                        left.get(0),
                        left.stream().skip(1).map(FdtParser::inCapitals).toList(),
                        sides[1],
                        longName));
        if (special.isDerivedAs(Derivation.Kind.REFINT)) {
            try {
                builder.enforce(special);
            } catch (BadValueException e) {
                // The first release has stored constraints without looking at them.
                if (!isStored) {
                    throw e;
                }
            }
        } else if (special.isDerivedAs(Derivation.Kind.COLLATING)
                && !special.derivation().isBuilt()) {
            warnings.accept(where + ": the collation descriptor " + special.name()
                    + " names an exit rather than a locale, as in COLLATING(BC,'de'); " + notBuilt(special));
        }
    }

    /** What it means that a special descriptor has no inverted list, for a warning. */
    public static String notBuilt(FieldDefinition special) {
        return "it is not built and cannot be searched"
                + (special.has(FieldOption.UQ) ? ", and UQ is not enforced" : "");
    }

    /** Each item is checked as it is read, so that the error is about the first one that is wrong. */
    private FieldSpec field(String name, List<String> items, String longName) {
        require(
                items.size() >= 2 && items.get(0).matches("[0-9]+"),
                "expected level,name,length,format and options, as in 1,AA,8,A,DE");
        int level = new Value.Word(items.get(0)).number(1, FdtBuilder.MAX_LEVEL, "the level");
        builder.checkLevel(level);
        builder.checkName(name);
        boolean group = items.size() == 2 || items.get(2).startsWith("PE");
        Format format = group ? null : format(items);
        List<String> attributes = items.subList(group ? 2 : 4, items.size());
        Set<FieldOption> options = options(attributes);
        return new FieldSpec(
                level,
                name,
                longName,
                format,
                format == null ? 0 : length(items.get(2), format, options),
                options,
                setting(attributes, "DT=E\\((.*)\\)", DateTimeMask.class, "the mask"),
                setting(attributes, "SY=(.*)", SystemFunction.class, "SY"),
                number(attributes, "DEC=(.*)", Format.U.maxLength(), "DEC"),
                number(attributes, "(?:MU|PE)\\((.*)\\)", builder.settings.mostValues(), "the count"));
    }

    private static int length(String text, Format format, Set<FieldOption> options) {
        int length = text.matches("0*[0-9]{1,9}") ? Integer.parseInt(text) : -1;
        FdtBuilder.checkLength(length, format, options);
        return length;
    }

    private static <E extends Enum<E>> @Nullable E setting(
            List<String> attributes, String pattern, Class<E> type, String what) {
        return attributes.stream()
                .filter(item -> item.matches(pattern))
                .findFirst()
                .map(item -> new Value.Word(item.replaceFirst(pattern, "$1")).choice(type, what))
                .orElse(null);
    }

    private static int number(List<String> attributes, String pattern, int max, String what) {
        return attributes.stream()
                .filter(item -> item.matches(pattern))
                .findFirst()
                .map(item -> new Value.Word(item.replaceFirst(pattern, "$1")).number(0, max, what))
                .orElse(0);
    }

    private static Format format(List<String> items) {
        require(items.size() > 3, "a field needs a length and a format, as in 1,AA,8,A");
        return Format.of(items.get(3))
                .orElseThrow(
                        () -> new BadValueException("format " + items.get(3) + " is none of A, W, B, F, G, P and U"));
    }

    private static Set<FieldOption> options(List<String> items) {
        Set<FieldOption> options = EnumSet.noneOf(FieldOption.class);
        for (String item : items) {
            if (!item.matches("DT=E\\(.*\\)|SY=.*|DEC=.*")) {
                String option = item.replaceFirst("^(MU|PE)\\([0-9]+\\)$", "$1").replace("L4", "LB");
                options.add(new Value.Word(option).choice(FieldOption.class, "option '" + item + "'"));
            }
        }
        return options;
    }
}
