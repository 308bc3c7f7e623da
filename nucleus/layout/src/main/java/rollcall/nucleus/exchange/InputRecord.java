package rollcall.nucleus.exchange;

import java.util.OptionalLong;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.operator.cards.Location;

/**
 * A record from a data file, with its ISN if the file gives one. Its large objects and its original can be read only until its reader
 * goes on to the next record.
 *
 * @param large has the long values of the LB fields, to which the record only refers
 */
public record InputRecord(
        Location where, OptionalLong isn, FileRecord record, LargeValues large, Rejects.Original original) {
    /** A record that a program has made. It has all its values in itself, and no original in a file. */
    public InputRecord(Location where, OptionalLong isn, FileRecord record) {
        this(where, isn, record, LargeValues.takenFrom(record), (out, reason) -> {});
    }
}
