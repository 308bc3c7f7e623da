package rollcall.operator.cards;

/** A place in the user's input. Line 0 stands for the whole source. */
public record Location(String source, long line) {
    public static Location of(String source) {
        return new Location(source, 0);
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + " line " + line;
    }
}
