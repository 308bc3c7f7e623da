package rollcall.nucleus.fdt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;

/** Reads open-systems FDT source: {@code level,name[,length,format][,option]... ; long-name comment}. */
public final class FdtParser {
    private static final int MAX_LEVEL = 7;
    private static final Pattern SPECIAL_DESCRIPTOR = Pattern.compile("[A-Z][A-Z0-9](,[A-Z0-9]+)*=.*");
    private static final Pattern LONG_NAME = Pattern.compile("[;\\s]*([\\p{L}#][\\p{L}\\p{N}#$@_-]{2,63})(\\s.*)?");
    private static final Pattern OTHER_OPTION = Pattern.compile("LA|LB|L4|NB|NV|HF|TZ|CR|TR|(DT|SY)=.*");

    private final List<FieldDefinition> definitions = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    private FdtParser() {}

    /** Reads back what {@link Fdt#toString()} wrote. */
    public static Fdt parse(String source) {
        return parse(Deck.of("stored FDT", source), warning -> {});
    }

    /** @throws InputException naming the first line that is wrong */
    public static Fdt parse(Deck deck, Consumer<String> warnings) {
        FdtParser parser = new FdtParser();
        Location last = Location.of(deck.source());
        for (Card card : deck.cards()) {
            String[] parts = card.text().split(";", 2);
            String text = parts[0].replaceAll("\\s*([,=])\\s*", "$1").strip().toUpperCase(Locale.ROOT);
            if (text.isEmpty() || text.startsWith("*")) {
                continue;
            }
            if (SPECIAL_DESCRIPTOR.matcher(text).matches()) {
                warnings.accept(
                        card.where() + ": " + text.substring(0, 2) + " is left out: only fields can be descriptors");
            } else if (parser.definitions.isEmpty() && text.matches("\\p{L}[^,=]*")) {
                warnings.accept(card.where() + ": taken for a title and skipped");
            } else {
                parser.define(card.where(), List.of(text.split(",")), longNameIn(parts));
                last = card.where();
            }
        }
        if (parser.definitions.isEmpty()) {
            throw new InputException(last, "it defines no field; a line looks like 1,AA,8,A,DE");
        }
        if (parser.previous().isGroup()) {
            throw new InputException(last, "group " + parser.previous().name() + " has no fields");
        }
        return new Fdt(parser.definitions);
    }

    private static String longNameIn(String[] parts) {
        Matcher comment = LONG_NAME.matcher(parts.length > 1 ? parts[1] : "");
        return comment.matches() ? comment.group(1) : "";
    }

    private FieldDefinition previous() {
        return definitions.get(definitions.size() - 1);
    }

    private void define(Location where, List<String> items, String longName) {
        try {
            if (items.size() < 2 || !items.get(0).matches("[0-9]+")) {
                throw new BadValueException("expected level,name,length,format and options, as in 1,AA,8,A,DE");
            }
            int level = level(items.get(0));
            String name = name(items.get(1));
            boolean group = items.size() == 2 || items.get(2).startsWith("PE");
            Format format = group ? null : format(items);
            int length = format == null ? 0 : length(items.get(2), format);
            Set<FieldOption> options = options(items.subList(group ? 2 : 4, items.size()));
            int periodicGroup = level > 1
                    ? previous().periodicGroup()
                    : options.contains(FieldOption.PE) ? definitions.size() : FieldDefinition.NOT_PERIODIC;
            FieldDefinition field = new FieldDefinition(
                    definitions.size(), level, name, length, format, options, periodicGroup, longName);
            checkOptions(field);
            definitions.add(field);
        } catch (BadValueException e) {
            throw new InputException(where, e.reason());
        }
    }

    private int level(String text) {
        int level = new Value.Word(text).number(1, MAX_LEVEL, "the level");
        if (definitions.isEmpty()) {
            require(level == 1, "the first line must have level 1");
        } else if (previous().isGroup()) {
            require(level > previous().level(), "group " + previous().name() + " before this line has no fields");
            require(level == previous().level() + 1, "level " + (previous().level() + 1) + " is skipped");
        } else {
            require(
                    level <= previous().level(),
                    "level " + level + " needs a group above it, but "
                            + previous().name() + " is a field");
        }
        return level;
    }

    private String name(String name) {
        require(
                name.matches("[A-Z][A-Z0-9]"),
                "'" + name + "' is no field name: it needs a letter, then a letter or digit");
        require(names.add(name), name + " is defined twice");
        return name;
    }

    private static Format format(List<String> items) {
        require(items.size() > 3, "a field needs a length and a format, as in 1,AA,8,A");
        return Format.of(items.get(3))
                .orElseThrow(() -> new BadValueException(
                        "format " + items.get(3) + " is not supported; the formats are A, B, F, P and U"));
    }

    private static int length(String text, Format format) {
        int length = new Value.Word(text).number(0, format.maxLength(), "the length of format " + format);
        require(format.allows(length), "format F has a length of 1, 2, 4 or 8");
        return length;
    }

    private static Set<FieldOption> options(List<String> items) {
        Set<FieldOption> options = EnumSet.noneOf(FieldOption.class);
        for (String item : items) {
            require(!OTHER_OPTION.matcher(item).matches(), "option " + item + " is not supported");
            // A count, as in MU(5), only describes the input of the compression utility.
            String option = item.replaceFirst("^(MU|PE)\\([0-9]+\\)$", "$1");
            options.add(new Value.Word(option).choice(FieldOption.class, "option '" + item + "'"));
        }
        return Collections.unmodifiableSet(options);
    }

    private static void checkOptions(FieldDefinition field) {
        require(
                !field.isGroup() || EnumSet.of(FieldOption.PE).containsAll(field.options()),
                "a group can have no option but PE");
        require(
                !field.has(FieldOption.PE) || (field.isGroup() && field.level() == 1),
                "only a group at level 1 can be periodic");
        require(!field.has(FieldOption.UQ) || field.has(FieldOption.DE), "UQ needs DE");
        require(!field.has(FieldOption.XI) || field.has(FieldOption.UQ), "XI needs UQ");
        require(!field.has(FieldOption.NN) || field.has(FieldOption.NC), "NN needs NC");
        require(
                Stream.of(FieldOption.NU, FieldOption.NC, FieldOption.FI)
                                .filter(field::has)
                                .count()
                        < 2,
                "NU, NC and FI exclude each other");
        require(
                !field.has(FieldOption.NC) || !(field.has(FieldOption.MU) || field.isPeriodic()),
                "NC is not allowed with MU or in a periodic group");
        require(!field.has(FieldOption.FI) || field.length() > 0, "FI needs a length");
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new BadValueException(complaint);
        }
    }
}
