package rollcall.api;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.List;

/** The fields of one file that a program works with. Immutable, and meant to be a constant. */
public final class View {
    private final int file;
    private final List<Field<?>> fields;
    private final String format;

    private View(int file, List<Field<?>> fields) {
        this.file = file;
        this.fields = fields;
        format = fields.stream().map(Field::readFormat).collect(joining(",", "", "."));
    }

    public static View of(int file, Field<?>... fields) {
        return new View(file, List.of(fields));
    }

    public int file() {
        return file;
    }

    /** A row with every field empty, to be filled and {@linkplain Database#store stored}. */
    public Row newRow() {
        return new Row(this, 0, fields.stream().<Object>map(Field::empty).toList());
    }

    Row read(long isn, ByteBuffer record) {
        return new Row(
                this,
                isn,
                fields.stream().<Object>map(field -> field.read(record)).toList());
    }

    List<Field<?>> fields() {
        return fields;
    }

    /** The format buffer that reads this view. */
    @Override
    public String toString() {
        return format;
    }
}
