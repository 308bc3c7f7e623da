package rollcall.nucleus.exchange;

import java.util.OptionalLong;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.Location;

/** A record from a data file, with its ISN if the file gives one. */
public record InputRecord(Location where, OptionalLong isn, FileRecord record, Rejects.Original original) {
    /** A record that a program has made, and that so has no original in a file. */
    public InputRecord(Location where, OptionalLong isn, FileRecord record) {
        this(where, isn, record, reason -> new byte[0]);
    }
}
