package rollcall.nucleus.fdt;

import java.util.List;
import java.util.stream.IntStream;

/** The structure of an FDT as arrays by position, for code that walks records. Immutable. */
public final class FieldOutline {
    private final int[] topLevel;
    private final int[][] members;
    private final int[] group;
    private final int[] placeInGroup;
    private final boolean[] multiple;

    FieldOutline(List<FieldDefinition> definitions, List<FieldDefinition> top, List<List<FieldDefinition>> inGroups) {
        topLevel = positionsOf(top);
        members = inGroups.stream().map(FieldOutline::positionsOf).toArray(int[][]::new);
        group = definitions.stream().mapToInt(FieldDefinition::periodicGroup).toArray();
        placeInGroup = new int[group.length];
        multiple = new boolean[group.length];
        definitions.forEach(field -> multiple[field.position()] = field.has(FieldOption.MU));
        IntStream.of(topLevel)
                .mapToObj(position -> members[position])
                .forEach(own -> IntStream.range(0, own.length).forEach(place -> placeInGroup[own[place]] = place));
    }

    private static int[] positionsOf(List<FieldDefinition> fields) {
        return fields.stream().mapToInt(FieldDefinition::position).toArray();
    }

    public int size() {
        return group.length;
    }

    /** The positions of {@link Fdt#topLevel()}. The caller must not change the array. */
    public int[] topLevel() {
        return topLevel;
    }

    /** The positions of the fields in a group. The caller must not change the array. */
    public int[] members(int position) {
        return members[position];
    }

    /** The {@link FieldDefinition#periodicGroup()} of the field at a position. */
    public int groupOf(int position) {
        return group[position];
    }

    public boolean isGroup(int position) {
        return group[position] == position;
    }

    public int placeInGroup(int position) {
        return placeInGroup[position];
    }

    public boolean isMultiple(int position) {
        return multiple[position];
    }
}
