package rollcall.nucleus.record;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Derivation;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.svc.router.ResponseCode;

/**
 * The {@linkplain StoredValues values} of one record. Occurrences and indexes count from 0; a field outside a periodic group
 * has only occurrence 0, and one that is not MU only index 0.
 */
public final class FileRecord {
    /** The most places for values that changes may give one record. A high index makes many with few bytes. */
    private static final int MAX_PLACES = 2 << 20;

    private static final byte[][] NO_VALUES = {};
    private static final byte[][][] NO_OCCURRENCES = {};

    private final Fdt fdt;
    /** By position in the FDT, occurrence and index. */
    private final byte[][][][] values;
    /** By the position of a periodic group. */
    private final int[] occurrences;

    /** By the name of a hyperdescriptor. */
    private Map<String, List<HyperValue>> hyperValues = Map.of();

    private long places;

    public FileRecord(Fdt fdt) {
        this.fdt = fdt;
        values = new byte[fdt.definitions().size()][][][];
        occurrences = new int[values.length];
        Arrays.fill(values, NO_OCCURRENCES);
    }

    public Fdt fdt() {
        return fdt;
    }

    /** A record that has nothing of this one but what the nucleus maintains. */
    public FileRecord systemFieldsOnly() {
        FileRecord rest = new FileRecord(fdt);
        fdt.definitions().stream()
                .filter(field -> field.traits().system() != null)
                .forEach(field -> rest.values[field.position()] = values[field.position()]);
        return rest;
    }

    /** This record under another layout, whose fields of the same names are {@linkplain FieldDefinition#isStoredLike alike}. */
    public FileRecord under(Fdt other) {
        if (other.equals(fdt)) {
            return this;
        }
        FileRecord copy = new FileRecord(other);
        for (FieldDefinition field : fdt.definitions()) {
            other.named(field.name()).filter(target -> !field.isGroup()).ifPresent(target -> {
                copy.values[target.position()] = values[field.position()];
                if (target.isPeriodic()) {
                    copy.ensureOccurrences(target, occurrences(field));
                }
            });
        }
        copy.hyperValues = hyperValues;
        return copy;
    }

    /** Takes over the values of a record of the same layout. The other record must not be used again. */
    void takeValuesOf(FileRecord other) {
        System.arraycopy(other.values, 0, values, 0, values.length);
        System.arraycopy(other.occurrences, 0, occurrences, 0, occurrences.length);
    }

    /** How many occurrences the field's periodic group has; 1 if it is in none. */
    public int occurrences(FieldDefinition field) {
        return field.isPeriodic() ? occurrences[field.periodicGroup()] : 1;
    }

    /** How many values are there. For a field that is not MU, 0 means that it was never given one. */
    public int count(FieldDefinition field, int occurrence) {
        return list(field, occurrence).length;
    }

    /** The null value if there is none. */
    public byte[] get(FieldDefinition field, int occurrence, int index) {
        byte[][] list = list(field, occurrence);
        return index >= 0 && index < list.length ? list[index] : StoredValues.NULL;
    }

    private byte[][] list(FieldDefinition field, int occurrence) {
        byte[][][] lists = values[field.position()];
        return occurrence >= 0 && occurrence < lists.length ? lists[occurrence] : NO_VALUES;
    }

    /** Sets a value; any gap before it is filled with null values. */
    public void set(FieldDefinition field, int occurrence, int index, byte[] value) {
        ensureValues(field, occurrence, index + 1);
        list(field, occurrence)[index] = value;
    }

    /** Gives a field at least so many values in an occurrence. Before many values are set, this saves growing for each. */
    public void ensureValues(FieldDefinition field, int occurrence, int count) {
        if (occurrence >= field.mostValues() || count > field.mostValues()) {
            throw new ResponseException(ResponseCode.TOO_MANY_OCCURRENCES, 0, field.name());
        }
        addPlaces(field, count - count(field, occurrence));
        setList(field, occurrence, grown(list(field, occurrence), count, StoredValues.NULL));
    }

    private void addPlaces(FieldDefinition field, long count) {
        places += Math.max(0, count);
        if (places > MAX_PLACES && field.mostValues() > FieldDefinition.MOST_VALUES) {
            throw new ResponseException(ResponseCode.RECORD_TOO_LONG, 0, field.name());
        }
    }

    /** Gives a field that has no values yet those of a stored record. */
    void take(FieldDefinition field, PackedRecord packed) {
        byte[][][] lists = new byte[packed.occurrences(field.position())][][];
        for (int occurrence = 0; occurrence < lists.length; occurrence++) {
            lists[occurrence] = packed.values(field.position(), occurrence);
        }
        values[field.position()] = lists;
    }

    /** Leaves the field without values in this occurrence. */
    public void clear(FieldDefinition field, int occurrence) {
        if (count(field, occurrence) > 0) {
            setList(field, occurrence, NO_VALUES);
        }
    }

    private void setList(FieldDefinition field, int occurrence, byte[][] list) {
        if (occurrence >= values[field.position()].length) {
            values[field.position()] = grown(values[field.position()], occurrence + 1 + occurrence / 2, NO_VALUES);
        }
        values[field.position()][occurrence] = list;
        if (field.isPeriodic()) {
            ensureOccurrences(field, occurrence + 1);
        }
    }

    public void ensureOccurrences(FieldDefinition periodic, int count) {
        addPlaces(
                periodic,
                (long) (count - occurrences(periodic)) * fdt.outline().members(periodic.periodicGroup()).length);
        occurrences[periodic.periodicGroup()] = Math.max(occurrences(periodic), count);
    }

    private static <T> T[] grown(T[] array, int length, T filler) {
        if (array.length >= length) {
            return array;
        }
        T[] longer = Arrays.copyOf(array, length);
        Arrays.fill(longer, array.length, length, filler);
        return longer;
    }

    public List<HyperValue> hyperValues(FieldDefinition hyperdescriptor) {
        return hyperValues.getOrDefault(hyperdescriptor.name(), List.of());
    }

    public void hyperValues(FieldDefinition hyperdescriptor, List<HyperValue> given) {
        hyperValues = new HashMap<>(hyperValues);
        hyperValues.put(hyperdescriptor.name(), given);
    }

    /** The values of one occurrence that a search or an inverted list sees. */
    public List<byte[]> searchable(FieldDefinition field, int occurrence) {
        if (field.isDerivedAs(Derivation.Kind.HYPER)) {
            return hyperValues(field).stream()
                    .filter(found -> found.occurrence() == occurrence)
                    .map(HyperValue::value)
                    .toList();
        }
        if (field.isDerived()) {
            return DerivedValues.of(field, this, occurrence);
        }
        List<byte[]> list = Arrays.asList(list(field, occurrence));
        if (field.has(FieldOption.NU)) {
            return list.size() == 1 && list.get(0).length == 0 ? List.of() : list;
        }
        return list.isEmpty() && !field.has(FieldOption.MU) && !field.has(FieldOption.NC)
                ? List.of(StoredValues.NULL)
                : list;
    }

    /** Passes every value of every LB field through a function. */
    public void replaceLarge(UnaryOperator<byte[]> change) {
        if (!fdt.hasLargeObjects()) {
            return;
        }
        for (FieldDefinition field : fdt.definitions()) {
            if (field.has(FieldOption.LB)) {
                Stream.of(values[field.position()]).forEach(list -> Arrays.setAll(list, i -> change.apply(list[i])));
            }
        }
    }

    /** Applies null suppression and checks NN, once all the changes of an update have been made. */
    public void normalize() {
        for (FieldDefinition field : fdt.definitions()) {
            if (field.has(FieldOption.NN) && count(field, 0) == 0) {
                throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
            }
            if (field.has(FieldOption.DE)
                    && field.has(FieldOption.LA)
                    && Stream.of(values[field.position()])
                            .flatMap(Stream::of)
                            .anyMatch(value -> value.length > Format.A.maxLength())) {
                throw new ResponseException(ResponseCode.DESCRIPTOR_TOO_LONG, 0, field.name());
            }
            if (field.has(FieldOption.NU)) {
                dropNullValues(values[field.position()]);
            }
        }
        for (FieldDefinition special : fdt.specials()) {
            if (special.derivation().collation() != null) {
                // That refuses a key that is too long.
                IndexKeys.of(special, this);
            }
        }
        for (FieldDefinition group : fdt.topLevel()) {
            while (group.isPeriodic() && occurrences(group) > 0 && isSuppressed(group, occurrences(group) - 1)) {
                occurrences[group.position()]--;
            }
        }
    }

    private static void dropNullValues(byte[][][] lists) {
        for (int i = 0; i < lists.length; i++) {
            for (byte[] value : lists[i]) {
                if (value.length == 0) {
                    lists[i] =
                            Stream.of(lists[i]).filter(kept -> kept.length > 0).toArray(byte[][]::new);
                    break;
                }
            }
        }
    }

    private boolean isSuppressed(FieldDefinition group, int occurrence) {
        return fdt.members(group).stream()
                .allMatch(member -> member.has(FieldOption.NU) && count(member, occurrence) == 0);
    }
}
