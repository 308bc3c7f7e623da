package rollcall.products.saf;

import java.util.stream.Stream;
import rollcall.operator.display.Table;

/** What has become of the checks of each kind. Guarded by the kernel. */
final class Counts {
    enum Event {
        PASSED,
        DENIED,
        SAVED,
        OVERWRITTEN
    }

    private final long[][] counts = new long[Rule.Kind.values().length][Event.values().length];

    @SuppressWarnings("EnumOrdinal")
    void add(Rule.Kind kind, Event event) {
        counts[kind.ordinal()][event.ordinal()]++;
    }

    @SuppressWarnings("EnumOrdinal")
    long total(Event event) {
        return Stream.of(counts).mapToLong(row -> row[event.ordinal()]).sum();
    }

    @SuppressWarnings("EnumOrdinal")
    Table display() {
        Table table = new Table("CHECK", "PASSED", "DENIED", "SAVED", "OVERWRITTEN");
        for (Rule.Kind kind : Rule.Kind.values()) {
            long[] row = counts[kind.ordinal()];
            table.add(kind, row[0], row[1], row[2], row[3]);
        }
        return table;
    }
}
