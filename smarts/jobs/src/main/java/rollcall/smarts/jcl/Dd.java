package rollcall.smarts.jcl;

import java.util.List;
import java.util.Optional;
import rollcall.operator.cards.Location;
import rollcall.svc.batch.DataSet;

/** What one DD statement asks for. */
public sealed interface Dd {
    /** {@code DD *} and {@code DD DATA}. */
    record InStream(Location first, List<String> lines, DataSet.Records records) implements Dd {}

    /** An empty file, that takes anything. */
    record Dummy() implements Dd {}

    /** Output that stays in the spool. */
    record Sysout() implements Dd {}

    /**
     * @param dataSet that of a temporary one begins with two ampersands
     * @param member empty unless it is in a library
     * @param normal empty for the default: a new data set is deleted, and any other kept
     */
    record Named(
            Location where,
            String dataSet,
            String member,
            boolean library,
            Status status,
            Optional<End> normal,
            Optional<End> abnormal,
            DataSet.Records records)
            implements Dd {
        public boolean isTemporary() {
            return dataSet.startsWith("&&");
        }
    }

    /** The first of DISP. */
    enum Status {
        NEW,
        OLD,
        SHR,
        MOD
    }

    /** The other two. There is no catalogue but the directory, so CATLG and UNCATLG keep it too. */
    enum End {
        DELETE,
        KEEP,
        PASS,
        CATLG,
        UNCATLG
    }
}
