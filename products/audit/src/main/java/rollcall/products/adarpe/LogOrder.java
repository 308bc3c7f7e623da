package rollcall.products.adarpe;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import rollcall.products.auditlog.ChangeLogPlace;

/** Sees to it that the logs follow each other, and that no run repeats what an earlier one with its merge files has extracted. */
final class LogOrder {
    private final ChangeLogPlace extracted;
    private final Consumer<String> breaks;
    private ChangeLogPlace reached = ChangeLogPlace.START;

    /**
     * @param extracted how far the earlier runs have come
     * @param breaks told of each log that does not follow what came before
     */
    LogOrder(ChangeLogPlace extracted, Consumer<String> breaks) {
        this.extracted = extracted;
        this.breaks = breaks;
    }

    /** Returns whether a record is to be extracted. */
    boolean admit(ByteBuffer body) {
        ChangeLogPlace before = ChangeLogPlace.decode(body).orElse(null);
        if (before == null) {
            reached = reached.behind(body.remaining());
            return reached.log() == 0 || reached.isBeyond(extracted);
        }
        ChangeLogPlace last = reached.log() == 0 ? extracted : reached;
        if (reached.log() == 0 ? extracted.log() > 0 && before.isBeyond(extracted) : !before.equals(reached)) {
            breaks.accept("log " + (before.log() + 1) + " comes behind "
                    + (before.log() == last.log() ? "only a part of " : "") + "log " + last.log());
        }
        reached = before.inNextLog();
        return false;
    }

    /** Whether all of the input was extracted before. */
    boolean isRepeated() {
        return reached.log() > 0 && !reached.isBeyond(extracted);
    }

    ChangeLogPlace reached() {
        return reached.isBeyond(extracted) ? reached : extracted;
    }
}
