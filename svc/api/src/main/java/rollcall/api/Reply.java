package rollcall.api;

import java.util.Map;

/** What a user has made of a {@link Screen}. Immutable. */
public final class Reply {
    private final Key key;
    private final Map<String, String> fields;
    private final int cursorRow;
    private final int cursorColumn;

    Reply(Key key, Map<String, String> fields, int cursorRow, int cursorColumn) {
        this.key = key;
        this.fields = Map.copyOf(fields);
        this.cursorRow = cursorRow;
        this.cursorColumn = cursorColumn;
    }

    public Key key() {
        return key;
    }

    /**
     * What an input field holds now, whether or not it was changed, without trailing blanks.
     *
     * @throws IllegalArgumentException if the screen had no such field
     */
    public String field(String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new IllegalArgumentException("the screen has no input field " + name);
        }
        return value;
    }

    /** The row of the cursor, from 1. */
    public int cursorRow() {
        return cursorRow;
    }

    /** The column of the cursor, from 1. */
    public int cursorColumn() {
        return cursorColumn;
    }
}
