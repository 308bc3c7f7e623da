package rollcall.products.auditre;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.products.report.ReportDeck;

/**
 * An AUDIT or SHOW card.
 *
 * @param file 0 for any
 * @param names as typed; {@code ALL} stands for every field
 */
record FieldCard(Location where, boolean shows, int file, List<String> names) {
    private static final Pattern INDEXED = Pattern.compile("([A-Z][A-Z0-9])(?:(C)|([0-9]{1,3})(?:-([0-9]{1,3}|N))?)");

    /** When a field is printed. */
    enum Role {
        /** If it has changed. */
        AUDITED,
        /** With each change that is printed. */
        KEY,
        /** With every change. */
        SHOWN
    }

    /**
     * A field of one layout, or its count.
     *
     * @param from this and the next bound the occurrences of a periodic group, or else the values
     */
    record Item(FieldDefinition field, boolean isCount, int from, int to, Role role) {
        static Item whole(FieldDefinition field, boolean isCount, Role role) {
            return new Item(field, isCount, 1, field.mostValues(), role);
        }

        String name() {
            return field.name() + (isCount ? "C" : "");
        }

        String longName() {
            return field.longName() + (isCount && !field.longName().isEmpty() ? "-COUNT" : "");
        }

        boolean repeats() {
            return !isCount && (field.isPeriodic() || field.has(FieldOption.MU));
        }

        /** A null value, or a count of 0, is empty. */
        SortedMap<FieldValues.Place, byte[]> valuesIn(Optional<FileRecord> image) {
            SortedMap<FieldValues.Place, byte[]> values = new TreeMap<>();
            image.ifPresent(record -> {
                if (!isCount) {
                    values.putAll(FieldValues.of(record, List.of(field)));
                } else if (field.isGroup()) {
                    values.put(new FieldValues.Place(field, 0, 0), countOf(record.occurrences(field)));
                } else {
                    IntStream.range(0, record.occurrences(field))
                            .forEach(i -> values.put(
                                    new FieldValues.Place(field, field.isPeriodic() ? i + 1 : 0, 0),
                                    countOf(record.count(field, i))));
                }
            });
            values.keySet()
                    .removeIf(place -> repeats()
                            && ((field.isPeriodic() ? place.occurrence() : place.index()) < from
                                    || (field.isPeriodic() ? place.occurrence() : place.index()) > to));
            return values;
        }

        private static byte[] countOf(int count) {
            return count == 0 ? StoredValues.NULL : new byte[] {(byte) count};
        }

        String textOf(byte[] value) {
            return isCount
                    ? Integer.toString(value.length == 0 ? 0 : value[0] & 0xFF)
                    : FieldValues.textOf(field, value);
        }
    }

    static FieldCard of(NamedStatement statement) {
        int file = 0;
        List<String> names = new ArrayList<>();
        for (Card operand : ReportDeck.operandsOf(statement)) {
            String text = operand.text().toUpperCase(Locale.ROOT);
            if (text.matches("(FNR|FILE)=.*") && file == 0) {
                file = new Value.Word(text.substring(text.indexOf('=') + 1)).number(1, FileNumbers.MAX, "FNR");
            } else if (text.matches("[\\p{L}#][^=()'*]+\\*?")) {
                names.add(text);
            } else {
                throw new BadValueException(
                        statement.name() + " takes names of fields and one FNR=, not " + operand.text());
            }
        }
        boolean shows = statement.name().equals("SHOW");
        if (names.isEmpty() || (!shows && names.stream().allMatch(name -> name.endsWith("*")))) {
            names.add("ALL");
        }
        return new FieldCard(statement.where(), shows, file, names);
    }

    boolean isFor(int number) {
        return file == 0 || file == number;
    }

    /** Every field and count of a layout. */
    static List<Item> all(Fdt fdt, Role role) {
        List<Item> items = new ArrayList<>();
        for (FieldDefinition field : fdt.definitions()) {
            if (field.has(FieldOption.MU) || field.has(FieldOption.PE)) {
                items.add(Item.whole(field, true, role));
            }
            if (!field.isGroup()) {
                items.add(Item.whole(field, false, role));
            }
        }
        return items;
    }

    /** @param unknown gets each name that the layout lacks */
    List<Item> itemsIn(Fdt fdt, Consumer<String> unknown) {
        List<Item> items = new ArrayList<>();
        for (String typed : names) {
            String name = typed.replace("*", "");
            Role role = typed.endsWith("*") ? Role.KEY : shows ? Role.SHOWN : Role.AUDITED;
            List<Item> found = name.equals("ALL")
                    ? all(fdt, role)
                    : fdt.labelled(name)
                            .map(named -> FieldValues.fieldsOf(fdt, named).stream()
                                    .map(field -> Item.whole(field, false, role))
                                    .toList())
                            .orElseGet(() -> indexed(fdt, name, role));
            if (found.isEmpty()) {
                unknown.accept(name);
            }
            items.addAll(found);
        }
        return items;
    }

    private static List<Item> indexed(Fdt fdt, String name, Role role) {
        Matcher form = INDEXED.matcher(name);
        FieldDefinition named = form.matches() ? fdt.labelled(form.group(1)).orElse(null) : null;
        if (named == null) {
            return List.of();
        } else if (form.group(2) != null) {
            return named.has(FieldOption.MU) || named.has(FieldOption.PE)
                    ? List.of(Item.whole(named, true, role))
                    : List.of();
        }
        String last = Objects.toString(form.group(4), form.group(3));
        return FieldValues.fieldsOf(fdt, named).stream()
                .map(field -> new Item(
                        field,
                        false,
                        Integer.parseInt(form.group(3)),
                        last.equals("N") ? field.mostValues() : Integer.parseInt(last),
                        role))
                .filter(item -> item.repeats() && item.from <= item.to)
                .toList();
    }
}
