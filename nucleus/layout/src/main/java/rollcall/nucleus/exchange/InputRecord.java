package rollcall.nucleus.exchange;

import java.util.OptionalLong;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.Location;

/** A record from a data file, with its ISN if the file gives one. */
public record InputRecord(Location where, OptionalLong isn, FileRecord record, Rejects.Original original) {
    /** One that a program has made up. */
    public InputRecord(Location where, OptionalLong isn, FileRecord record) {
        this(where, isn, record, reason -> new byte[0]);
    }
}
