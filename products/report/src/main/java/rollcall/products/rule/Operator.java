package rollcall.products.rule;

/** How a value must relate to an operand. The names are those of a search buffer, and of the screens. */
public enum Operator {
    EQ,
    NE,
    LT,
    GT,
    LE,
    GE;

    /** @param order below, at or above zero, as the value is below, at or above the operand */
    boolean accepts(int order) {
        return switch (this) {
            case EQ -> order == 0;
            case NE -> order != 0;
            case LT -> order < 0;
            case GT -> order > 0;
            case LE -> order <= 0;
            case GE -> order >= 0;
        };
    }
}
