package rollcall.nucleus.utility;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * What the reading of a damaged file has had to leave out.
 *
 * @param damaged the ISNs of the records that have a wrong checksum, or lack a part of a large object
 * @param missing how many more records the file should have had
 */
public record Losses(SortedSet<Long> damaged, long missing) {
    /** Has the next reading pass over damage, rather than end at it. */
    static void skipDamage(UtilityPort port) throws IOException {
        port.ask(Requests.SKIP_DAMAGE, new Encoder());
    }

    /** Ask when the file has been read to its end. */
    static Losses of(UtilityPort port, int file) throws IOException {
        ByteBuffer answer = port.ask(Requests.LOSSES, new Encoder().putInt(file));
        return new Losses(
                new TreeSet<>(Decoder.all(answer, in -> Integer.toUnsignedLong(in.getInt()))),
                Math.abs(answer.getLong()));
    }

    public long count() {
        return damaged.size() + missing;
    }

    /** A line for each damaged record, and one for those that are missing. */
    public Stream<String> lines() {
        return Stream.concat(
                damaged.stream().map(isn -> "ISN " + isn + " is damaged"),
                Stream.of(missing + " record(s) cannot be found").filter(any -> missing > 0));
    }
}
