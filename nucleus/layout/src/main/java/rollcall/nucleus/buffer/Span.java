package rollcall.nucleus.buffer;

import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/** Which values or occurrences an element means: {@code from} to {@code to}, counted from 1, where either may be {@link #N}. */
record Span(int from, int to) {
    /** The last one that exists; as the only index of an update, a new one after it. */
    static final int N = -1;

    static final Span FIRST = new Span(1, 1);

    /** The first index to read, from 0. */
    int start(int count) {
        return from == N ? Math.max(count, 1) - 1 : from - 1;
    }

    /** The index after the last to read. */
    int end(int count) {
        return from == N ? start(count) + 1 : to == N ? count : to;
    }

    /** How many there are to read. */
    int size(int count) {
        return Math.max(0, end(count) - start(count));
    }

    /** How many it names, where N counts as one. */
    int named() {
        return isFixed() ? to - from + 1 : 1;
    }

    /** Whether some record has this one in it, counted from 1. */
    boolean mayHave(int index) {
        return from == N || (index >= from && (to == N || index <= to));
    }

    /** Whether it means the same indexes in every record. */
    boolean isFixed() {
        return from != N && to != N;
    }

    /** The indexes that an update writes. */
    Span forUpdate(int count, FieldDefinition field) {
        if (from != N && to == N) {
            throw new ResponseException(ResponseCode.FORMAT_UNUSABLE, 1, field.name());
        }
        if (from == N && count == field.mostValues()) {
            throw new ResponseException(ResponseCode.COUNT_OVERFLOW, 0, field.name());
        }
        return from == N ? new Span(count + 1, count + 1) : this;
    }
}
