package rollcall.products.archive;

import java.util.List;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;

/** The search tags of archived records. */
final class Tags {
    private Tags() {}

    /** One for each value. Both names of the field are kept, as in {@code AJ CITY=DERBY}. */
    static List<String> of(FileRecord record, FieldDefinition field) {
        return FieldValues.of(record, FieldValues.fieldsOf(record.fdt(), field)).entrySet().stream()
                .map(value -> (value.getKey().field().name() + " "
                                        + value.getKey().field().longName())
                                .strip() + "="
                        + FieldValues.textOf(value.getKey().field(), value.getValue()))
                .distinct()
                .toList();
    }

    /** Whether some tag has this value, and this name if the search is {@code name=value}. Case does not count, and an asterisk may end it. */
    static boolean match(List<String> tags, String search) {
        return tags.stream().anyMatch(tag -> {
            String[] parts = tag.split("=", 2);
            return Stream.concat(
                            Stream.of(parts[1]),
                            Stream.of(parts[0].split(" ", -1)).map(name -> name + "=" + parts[1]))
                    .anyMatch(text -> search.endsWith("*")
                            ? text.regionMatches(true, 0, search, 0, search.length() - 1)
                            : text.equalsIgnoreCase(search));
        });
    }
}
