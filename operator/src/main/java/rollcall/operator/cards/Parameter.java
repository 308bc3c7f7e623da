package rollcall.operator.cards;

/** {@code KEYWORD=value} and where it stands. A keyword alone has the value {@link Value#omitted}. */
public record Parameter(Location where, String keyword, Value value) {}
