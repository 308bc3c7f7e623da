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
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Value;

/** Reads open-systems FDT source: {@code level,name[,length,format][,option]... ; long-name comment}. */
public final class FdtParser {
    private static final int MAX_LEVEL = 7;
    private static final int MAX_FIXED_COUNT = 191;
    private static final Pattern SPECIAL_DESCRIPTOR = Pattern.compile("[A-Z][A-Z0-9](,[A-Z0-9]+)*=.*");
    private static final Pattern QUOTED_OR_NOT = Pattern.compile("'[^']*'|[^']+");
    private static final Pattern LONG_NAME = Pattern.compile("[;\\s]*([\\p{L}#][\\p{L}\\p{N}#$@_&/.+-]{2,63})(\\s.*)?");
    private static final Pattern ORDER = Pattern.compile("ORDER=(?:IBM-?|CP)?(.*)");

    private final List<FieldDefinition> definitions = new ArrayList<>();
    private final List<FieldDefinition> specials = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Consumer<String> warnings;
    private SortOrder order = SortOrder.ASCII;

    private boolean refreshable;
    private String fileName = "";
    private String auditName = "";

    private FdtParser(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Reads back what {@link Fdt#toString()} wrote. */
    public static Fdt parse(String source) {
        return parse(Deck.of("stored FDT", source), warning -> {});
    }

    /** @throws InputException naming the first line that is wrong */
    public static Fdt parse(Deck deck, Consumer<String> warnings) {
        FdtParser parser = new FdtParser(warnings);
        Location last = Location.of(deck.source());
        for (Card card : deck.cards()) {
            String[] parts = card.text().split(";", 2);
            String text = QUOTED_OR_NOT
                    .matcher(parts[0].replaceAll("\\s*([,=])\\s*", "$1").strip())
                    .replaceAll(match -> Matcher.quoteReplacement(
                            match.group().startsWith("'")
                                    ? match.group()
                                    : match.group().toUpperCase(Locale.ROOT)));
            if (text.isEmpty() || text.startsWith("*")) {
                continue;
            }
            if (parser.definitions.isEmpty() && text.matches("\\p{L}[^,=]*")) {
                warnings.accept(card.where() + ": taken for a title and skipped");
            } else {
                parser.accept(card.where(), text, longNameIn(parts));
                last = card.where();
            }
        }
        if (parser.definitions.isEmpty()) {
            throw new InputException(last, "it defines no field; a line looks like 1,AA,8,A,DE");
        }
        if (parser.previous().isGroup()) {
            throw new InputException(last, "group " + parser.previous().name() + " has no fields");
        }
        return new Fdt(
                parser.definitions,
                parser.specials,
                parser.order,
                parser.refreshable,
                parser.fileName,
                parser.auditName);
    }

    private static String longNameIn(String[] parts) {
        Matcher comment = LONG_NAME.matcher(parts.length > 1 ? parts[1] : "");
        return comment.matches() ? comment.group(1) : "";
    }

    private FieldDefinition previous() {
        return definitions.get(definitions.size() - 1);
    }

    private void accept(Location where, String text, String longName) {
        try {
            Matcher directive = ORDER.matcher(text);
            if (directive.matches()) {
                require(definitions.isEmpty(), "ORDER must come before the first field");
                order = new Value.Word(directive.group(1).replaceFirst("^(?=[0-9])", "IBM"))
                        .choice(SortOrder.class, "the order");
            } else if (text.startsWith("REFRESH=")) {
                refreshable = new Value.Word(text.substring(text.indexOf('=') + 1)).yesOrNo("REFRESH");
            } else if (text.startsWith("AUDITID=")) {
                auditName = Names.checked(text.substring(text.indexOf('=') + 1), "AUDITID");
            } else if (text.startsWith("NAME=")) {
                fileName = text.substring(text.indexOf('=') + 1);
                require(
                        fileName.matches("[\\p{L}\\p{N}#$@_&/.+-]{1,32}"),
                        "a file's name is one word of up to 32 characters");
            } else if (SPECIAL_DESCRIPTOR.matcher(text).matches()) {
                defineSpecial(where, text, longName);
            } else {
                require(specials.isEmpty(), "fields must come before special descriptors");
                define(List.of(text.split(",")), longName);
                if (previous().has(FieldOption.TR)) {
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
        FieldDefinition special = new SpecialDescriptors(definitions, order)
                .define(
                        definitions.size() + specials.size(),
                        name(left.get(0)),
                        left.subList(1, left.size()),
                        sides[1],
                        longName);
        specials.add(special);
        switch (special.derivation().kind()) {
            case REFINT ->
                warnings.accept(where + ": the referential constraint " + special.name() + " is not enforced");
            case HYPER, COLLATING ->
                warnings.accept(where + ": the "
                        + (special.isDerivedAs(Derivation.Kind.HYPER) ? "hyperdescriptor " : "collation descriptor ")
                        + special.name() + " is not built: it cannot be searched or read"
                        + (special.has(FieldOption.UQ) ? ", and UQ is not enforced" : ""));
            default -> {}
        }
    }

    private void define(List<String> items, String longName) {
        require(
                items.size() >= 2 && items.get(0).matches("[0-9]+"),
                "expected level,name,length,format and options, as in 1,AA,8,A,DE");
        int level = level(items.get(0));
        String name = name(items.get(1));
        boolean group = items.size() == 2 || items.get(2).startsWith("PE");
        Format format = group ? null : format(items);
        List<String> attributes = items.subList(group ? 2 : 4, items.size());
        Set<FieldOption> options = options(attributes);
        int length = format == null ? 0 : length(items.get(2), format, options);
        int periodicGroup = level > 1
                ? previous().periodicGroup()
                : options.contains(FieldOption.PE) ? definitions.size() : FieldDefinition.NOT_PERIODIC;
        FieldDefinition.Traits traits = new FieldDefinition.Traits(
                format == Format.A && !options.contains(FieldOption.NV) ? order : SortOrder.ASCII,
                setting(attributes, "DT=E\\((.*)\\)", DateTimeMask.class, "the mask"),
                setting(attributes, "SY=(.*)", SystemFunction.class, "SY"),
                null,
                number(attributes, "DEC=(.*)", Format.U.maxLength(), "DEC"),
                number(attributes, "(?:MU|PE)\\((.*)\\)", MAX_FIXED_COUNT, "the count"));
        FieldDefinition field = new FieldDefinition(
                definitions.size(), level, name, length, format, options, periodicGroup, longName, traits);
        checkOptions(field);
        if (!group) {
            checkFormat(field);
        }
        definitions.add(field);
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
                .orElseThrow(
                        () -> new BadValueException("format " + items.get(3) + " is none of A, W, B, F, G, P and U"));
    }

    private static int length(String text, Format format, Set<FieldOption> options) {
        boolean isLong = options.contains(FieldOption.LA) || options.contains(FieldOption.LB);
        int length = new Value.Word(text)
                .number(
                        0,
                        isLong ? FieldDefinition.MAX_LONG_BYTES : format.maxLength(),
                        "the length of format " + format);
        require(
                isLong || format.allows(length),
                format == Format.G ? "format G has a length of 4 or 8" : "format F has a length of 1, 2, 4 or 8");
        return length;
    }

    private static Set<FieldOption> options(List<String> items) {
        Set<FieldOption> options = EnumSet.noneOf(FieldOption.class);
        for (String item : items) {
            if (!item.matches("DT=E\\(.*\\)|SY=.*|DEC=.*")) {
                String option = item.replaceFirst("^(MU|PE)\\([0-9]+\\)$", "$1").replace("L4", "LB");
                options.add(new Value.Word(option).choice(FieldOption.class, "option '" + item + "'"));
            }
        }
        return Collections.unmodifiableSet(options);
    }

    private static void checkOptions(FieldDefinition field) {
        require(
                !field.isGroup() || EnumSet.of(FieldOption.PE).containsAll(field.options()),
                "a group can have no option but PE");
        require(
                !field.isGroup()
                        || (field.traits().mask() == null
                                && field.traits().system() == null
                                && field.traits().decimals() == 0),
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

    private static void checkFormat(FieldDefinition field) {
        boolean text = field.format().isText();
        DateTimeMask mask = field.traits().mask();
        SystemFunction system = field.traits().system();
        require(
                text
                        || Stream.of(FieldOption.LA, FieldOption.LB, FieldOption.NB)
                                .noneMatch(field::has),
                "LA, LB and NB need format A or W");
        require(
                !field.has(FieldOption.LB)
                        || Stream.of(FieldOption.DE, FieldOption.LA, FieldOption.FI)
                                .noneMatch(field::has),
                "LB excludes DE, LA and FI");
        require(
                field.traits().decimals() == 0 || !(text || field.format() == Format.G),
                "DEC needs format B, F, P or U");
        require(!field.has(FieldOption.HF) || field.format() == Format.B, "HF needs format B");
        require(mask == null || !(text || field.format() == Format.G), "a date-time mask needs format B, F, P or U");
        require(
                !field.has(FieldOption.TZ) || (mask != null && !mask.name().matches("DATE|TIME|NATDATE")),
                "TZ needs a mask with date and time");
        require(
                system == null || (system == SystemFunction.TIME ? mask != null : text),
                "SY=TIME needs a mask, and the other system fields format A");
        require(
                system == null ? !field.has(FieldOption.CR) : !field.isPeriodic(),
                "CR needs SY, and SY is not allowed in a periodic group");
    }

    static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new BadValueException(complaint);
        }
    }
}
