package rollcall.nucleus.fdt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Puts an FDT together, and holds the rules that every FDT obeys, whatever its source. A broken rule is a {@link BadValueException}. */
final class FdtBuilder {
    static final int MAX_LEVEL = 7;

    private static final Pattern LONG_NAME = Pattern.compile("[;\\s]*([\\p{L}#][\\p{L}\\p{N}#$@_&/.+-]{1,63})(\\s.*)?");

    private final List<FieldDefinition> definitions = new ArrayList<>();
    private final List<FieldDefinition> specials = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    final FileSettings settings = new FileSettings();

    /** The first word of a text, if it can be a long name and so be stored with the FDT; otherwise empty. */
    static String longNameIn(String text) {
        Matcher word = LONG_NAME.matcher(text);
        return word.matches() ? word.group(1) : "";
    }

    boolean hasFields() {
        return !definitions.isEmpty();
    }

    boolean hasSpecials() {
        return !specials.isEmpty();
    }

    private FieldDefinition previous() {
        return definitions.get(definitions.size() - 1);
    }

    /** Checks that the next field or group may have this level. */
    void checkLevel(int level) {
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
    }

    /** Checks that a short name is well formed and still free. */
    void checkName(String name) {
        require(
                name.matches(FieldDefinition.NAME),
                "'" + name + "' is no field name: it needs a letter, then a letter or digit");
        require(!names.contains(name), name + " is defined twice");
    }

    static void checkLength(int length, Format format, Set<FieldOption> options) {
        boolean isLong = options.contains(FieldOption.LA) || options.contains(FieldOption.LB);
        int most = isLong ? FieldDefinition.MAX_LONG_BYTES : format.maxLength();
        require(
                length >= 0 && length <= most,
                "the length of format " + format + " must be a number from 0 to " + most);
        require(
                isLong || format.allows(length),
                format == Format.G ? "format G has a length of 4 or 8" : "format F has a length of 1, 2, 4 or 8");
    }

    /** Adds a field or group. All of them come before the first special descriptor. */
    void add(FieldSpec spec) {
        checkLevel(spec.level());
        checkName(spec.name());
        if (spec.format() != null) {
            checkLength(spec.length(), spec.format(), spec.options());
        }
        require(
                spec.fixedCount() <= settings.mostValues(),
                "the count must be a number from 0 to " + settings.mostValues());
        require(spec.decimals() <= Format.U.maxLength(), "DEC must be a number from 0 to " + Format.U.maxLength());
        Set<FieldOption> options = EnumSet.noneOf(FieldOption.class);
        options.addAll(spec.options());
        int periodicGroup = spec.level() > 1
                ? previous().periodicGroup()
                : options.contains(FieldOption.PE) ? definitions.size() : FieldDefinition.NOT_PERIODIC;
        FieldDefinition.Traits traits = new FieldDefinition.Traits(
                spec.format() == Format.A && !options.contains(FieldOption.NV) ? settings.order() : SortOrder.ASCII,
                settings.codePage(),
                settings.mostValues(),
                spec.mask(),
                spec.system(),
                null,
                spec.decimals(),
                spec.fixedCount());
        FieldDefinition field = new FieldDefinition(
                definitions.size(),
                spec.level(),
                spec.name(),
                spec.length(),
                spec.format(),
                Collections.unmodifiableSet(options),
                periodicGroup,
                spec.longName(),
                traits);
        checkOptions(field);
        if (!field.isGroup()) {
            checkFormat(field);
        }
        names.add(field.name());
        definitions.add(field);
    }

    /** A field that has been added, for a special descriptor to be made of. */
    FieldDefinition parent(String name) {
        return definitions.stream()
                .filter(field -> field.name().equalsIgnoreCase(name) && !field.isGroup())
                .min(Comparator.comparing(field -> !field.name().equals(name)))
                .orElseThrow(() -> new BadValueException("its parent " + name + " is no field above this line"));
    }

    FieldDefinition add(SpecialSpec spec) {
        checkName(spec.name());
        FieldDefinition special = spec.define(definitions.size() + specials.size(), settings);
        names.add(special.name());
        specials.add(special);
        return special;
    }

    void enforce(FieldDefinition constraint) {
        constraints.add(Constraint.of(
                constraint,
                name -> Stream.concat(definitions.stream(), specials.stream())
                        .filter(field -> field.name().equals(name))
                        .findFirst()));
    }

    /** @throws InputException at {@code last}, the last line that was read, if the FDT is incomplete */
    Fdt build(Location last) {
        if (definitions.isEmpty()) {
            throw new InputException(last, "it defines no field; a line looks like 1,AA,8,A,DE");
        }
        if (previous().isGroup()) {
            throw new InputException(last, "group " + previous().name() + " has no fields");
        }
        return new Fdt(definitions, specials, constraints, settings);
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
        require(!field.has(FieldOption.HE), "HE is for collation descriptors");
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
