package rollcall.api;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** One record as a {@link View} sees it. Immutable: {@link #with} gives a changed copy, which knows what was changed. */
public final class Row {
    private final View view;
    private final long isn;
    private final List<Object> asRead;
    private final Map<Field<?>, Object> changes;

    Row(View view, long isn, List<Object> asRead) {
        this(view, isn, asRead, Map.of());
    }

    private Row(View view, long isn, List<Object> asRead, Map<Field<?>, Object> changes) {
        this.view = view;
        this.isn = isn;
        this.asRead = asRead;
        this.changes = changes;
    }

    /** The record's number in its file; 0 for a new row. */
    public long isn() {
        return isn;
    }

    /** @throws IllegalArgumentException if the field is not in the view */
    @SuppressWarnings("unchecked")
    public <T> T get(Field<T> field) {
        return (T) changes.getOrDefault(field, original(field));
    }

    /** @throws IllegalArgumentException if the field is not in the view, or the value does not fit it */
    public <T> Row with(Field<T> field, T value) {
        original(field);
        Map<Field<?>, Object> changed = new LinkedHashMap<>(changes);
        changed.put(field, field.accept(value));
        return new Row(view, isn, asRead, changed);
    }

    @SuppressWarnings("unchecked")
    private <T> T original(Field<T> field) {
        int position = view.fields().indexOf(field);
        if (position < 0) {
            throw new IllegalArgumentException("field " + field + " is not in this view of file " + view.file());
        }
        return (T) asRead.get(position);
    }

    int file() {
        return view.file();
    }

    /** The format and record buffer that write what was changed. */
    AdabasBuffer[] changes() {
        return buffers(changes.keySet());
    }

    /** The format and record buffer that write all that is not empty. */
    AdabasBuffer[] contents() {
        return buffers(view.fields().stream()
                .filter(field -> changes.containsKey(field) || !get(field).equals(field.empty()))
                .toList());
    }

    private AdabasBuffer[] buffers(Collection<Field<?>> fields) {
        StringJoiner format = new StringJoiner(",", "", ".");
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        fields.forEach(field -> write(field, format, record));
        return new AdabasBuffer[] {AdabasBuffer.format(format.toString()), AdabasBuffer.record(record.toByteArray())};
    }

    private <T> void write(Field<T> field, StringJoiner format, ByteArrayOutputStream record) {
        field.write(original(field), get(field), format, record);
    }

    @Override
    public String toString() {
        return view.fields().stream()
                .map(field -> field + "=" + get(field))
                .collect(joining(", ", "ISN " + isn + ": ", ""));
    }
}
