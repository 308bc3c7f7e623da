package rollcall.nucleus.exchange;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.message.Notice;

/** Takes the records that cannot be used. They keep their format, so that the file can be mended and loaded in its turn. */
public final class Rejects {
    /** The column, or key, with the reason. A load passes over it. */
    static final String REASON = "REJECTED";

    private static final int WARNINGS = 100;

    /** A record as its file had it. */
    @FunctionalInterface
    public interface Original {
        /** Writes it with the reason in it, where the format has room for one. */
        void writeTo(OutputStream out, String reason) throws IOException;
    }

    private final @Nullable OutputStream out;
    private final Consumer<String> warnings;
    private long count;

    /** @param out null if the first bad record is to end everything */
    public Rejects(@Nullable OutputStream out, Consumer<String> warnings) {
        this.out = out;
        this.warnings = warnings;
    }

    public static Rejects none() {
        return new Rejects(null, any -> {});
    }

    /** @throws InputException if none is put up with */
    public void add(Location where, String reason, Original original) throws IOException {
        if (out == null) {
            throw new InputException(where, reason);
        }
        original.writeTo(out, Notice.printable(where + ": " + reason));
        if (++count <= WARNINGS) {
            warnings.accept(where + ": " + reason + (count == WARNINGS ? "; further rejects are not shown here" : ""));
        }
    }

    /** For a file of which no record is left. */
    public InputException nothingIn(String source) {
        return new InputException(Location.of(source), count > 0 ? "every record was rejected" : "it has no records");
    }

    public long count() {
        return count;
    }
}
