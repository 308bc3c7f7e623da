package rollcall.products.auditlog;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import rollcall.operator.cards.BadValueException;

/** A place in the hash chain: an entry's number and hash. That is the SHA-256 of the hash before, in hexadecimal, and of the line without its own. */
public record Link(long number, String hash) {
    static final Link ORIGIN = new Link(0, "0".repeat(64));

    private static final String MEMBER = ",\"hash\":\"";
    private static final int SUFFIX_BYTES = MEMBER.length() + 64 + 2;

    /** @throws BadValueException unless it is as {@link #toString()} has it */
    public static Link parse(String text) {
        if (!text.matches("[0-9]{1,18}:[0-9a-fA-F]{64}")) {
            throw new BadValueException("a head is a number, a colon and 64 hexadecimal digits");
        }
        return new Link(
                Long.parseLong(text.substring(0, text.indexOf(':'))),
                text.substring(text.indexOf(':') + 1).toLowerCase(Locale.ROOT));
    }

    /** The link of the entry that follows this one. */
    Link next(byte[] json) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(hash.getBytes(US_ASCII));
            return new Link(number + 1, HexFormat.of().formatHex(digest.digest(json)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The entry with this hash as its last member, without a line end. */
    byte[] seal(byte[] json) {
        return ByteBuffer.allocate(json.length - 1 + SUFFIX_BYTES)
                .put(json, 0, json.length - 1)
                .put((MEMBER + hash + "\"}").getBytes(US_ASCII))
                .array();
    }

    /** The link of a line that follows this one; empty unless its hash says that it does. */
    Optional<Link> follow(byte[] line) {
        if (line.length <= SUFFIX_BYTES) {
            return Optional.empty();
        }
        byte[] json = Arrays.copyOf(line, line.length - SUFFIX_BYTES + 1);
        json[json.length - 1] = '}';
        return Optional.of(next(json)).filter(link -> Arrays.equals(link.seal(json), line));
    }

    @Override
    public String toString() {
        return number + ":" + hash;
    }
}
