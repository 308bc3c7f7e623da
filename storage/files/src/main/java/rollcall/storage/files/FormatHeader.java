package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static rollcall.storage.files.FileMessages.RCL0201;

import java.nio.ByteBuffer;
import java.util.OptionalInt;
import rollcall.operator.message.NoticeException;

/**
 * What a stored file begins with: a mark that tells its kind, and the version of its format. In a binary file the version is four
 * bytes; in a text file it is a decimal number that ends the first line. {@link Migrations} brings older versions up to date.
 *
 * @param mark ASCII text; empty for a format that stores only its version
 * @param version the version that this release writes, counted from 1
 */
public record FormatHeader(String mark, int version) {
    /** The length of the binary form. */
    public int length() {
        return mark.length() + Integer.BYTES;
    }

    public byte[] toBytes() {
        return ByteBuffer.allocate(length())
                .put(mark.getBytes(US_ASCII))
                .putInt(version)
                .array();
    }

    /** The text form, without a line end. */
    public String toLine() {
        return mark + version;
    }

    /** The version in the binary header at the position of a buffer, which does not move. Empty if no such header is there. */
    public OptionalInt versionIn(ByteBuffer in) {
        if (in.remaining() < length()) {
            return OptionalInt.empty();
        }
        for (int i = 0; i < mark.length(); i++) {
            if (in.get(in.position() + i) != mark.charAt(i)) {
                return OptionalInt.empty();
            }
        }
        int found = in.getInt(in.position() + mark.length());
        return found > 0 ? OptionalInt.of(found) : OptionalInt.empty();
    }

    /**
     * Moves a buffer past the binary header. Returns false if no such header is there.
     *
     * @param source what a message calls the file
     * @throws NoticeException if the header has another version
     */
    public boolean read(ByteBuffer in, Object source) {
        OptionalInt found = versionIn(in);
        if (found.isPresent()) {
            require(found.getAsInt(), source);
            in.position(in.position() + length());
        }
        return found.isPresent();
    }

    /**
     * Returns whether a line is the text header.
     *
     * @param source what a message calls the file
     * @throws NoticeException if the line has the mark with another version
     */
    public boolean read(String line, Object source) {
        if (line.startsWith(mark) && !line.equals(toLine())) {
            throw refusal(line.substring(mark.length()), source);
        }
        return line.startsWith(mark);
    }

    /**
     * Checks a version that is stored as a plain number, such as in a field of a record.
     *
     * @throws NoticeException unless this release writes that version
     */
    public void require(long found, Object source) {
        if (found != version) {
            throw refusal(found, source);
        }
    }

    NoticeException refusal(Object found, Object source) {
        return new NoticeException(RCL0201.with(source, found, version));
    }
}
