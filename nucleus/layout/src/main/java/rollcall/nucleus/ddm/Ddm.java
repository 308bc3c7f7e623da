package rollcall.nucleus.ddm;

import java.util.List;
import java.util.Optional;
import rollcall.operator.cards.Location;

/**
 * A Natural data definition module: a view of one file, with all that its source says. Immutable. Long names are in upper case.
 *
 * @param where the line with DB and FILE, or the whole source if it has none
 * @param name empty if the source gives none
 * @param database 0 if the DDM leaves the database to the session
 * @param file 0 if the source gives none
 * @param defaultSequence the short name of the descriptor by which a logical read goes if it names none; empty if there is none
 * @param type what the TYPE line says, such as ADABAS or SQL; ADABAS if it says nothing
 * @param comments the comment lines above the first field, without their asterisks
 * @param fields every row in its order, also groups, special descriptors and second names of a field
 */
public record Ddm(
        Location where,
        String name,
        int database,
        int file,
        String defaultSequence,
        String type,
        List<String> comments,
        List<DdmField> fields) {
    public Ddm {
        comments = List.copyOf(comments);
        fields = List.copyOf(fields);
    }

    /** The first row with this long name, in any case. */
    public Optional<DdmField> field(String longName) {
        return fields.stream()
                .filter(field -> field.longName().equalsIgnoreCase(longName))
                .findFirst();
    }

    /** The rows with this short name. A field has one row for each of its long names. */
    public List<DdmField> rowsOf(String shortName) {
        return fields.stream()
                .filter(field -> field.shortName().equals(shortName))
                .toList();
    }

    /**
     * The field that a special descriptor names as a parent, by either name. Natural lists a parent that it knows by its short name alone as
     * {@code AB-1}. Empty if the view lacks that field.
     */
    public Optional<DdmField> fieldOf(DdmField.Parent parent) {
        return fieldOf(parent.name())
                .or(() -> parent.name().matches("\\w\\w-[0-9]+")
                        ? fieldOf(parent.name().substring(0, 2))
                        : Optional.empty());
    }

    private Optional<DdmField> fieldOf(String given) {
        return fields.stream()
                .filter(field -> !field.isSpecial() && !field.isGroup() && !field.isLengthIndicator())
                .filter(field ->
                        field.longName().equals(given) || field.shortName().equals(given))
                .findFirst();
    }
}
