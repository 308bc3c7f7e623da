package rollcall.nucleus.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.ToIntFunction;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.sort.SeenValues;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.router.ResponseCode;

/**
 * Protection by password, as ADASCR sets it up: a file has thresholds for access and update, and a password has levels for each of its
 * files. Passwords are kept as salted hashes, which are fast because every call may bring one.
 */
public final class FilePasswords {
    public static final int MAX_LEVEL = 15;

    /** The levels of a password, or the thresholds of a file. A threshold of 0 admits everybody, and 15 nobody. */
    public record Levels(int access, int update) {}

    private final String salt;
    private final Map<Integer, Levels> thresholds = new TreeMap<>();
    private final Map<String, Map<Integer, Levels>> byHash = new TreeMap<>();

    /** @param encoded empty for none */
    public FilePasswords(byte[] encoded) {
        ByteBuffer in = ByteBuffer.wrap(encoded);
        salt = in.hasRemaining() ? Decoder.text(in) : UUID.randomUUID().toString();
        if (in.hasRemaining()) {
            thresholds.putAll(read(in));
            for (int left = in.getInt(); left > 0; left--) {
                byHash.put(Decoder.text(in), read(in));
            }
        }
    }

    private static Map<Integer, Levels> read(ByteBuffer in) {
        Map<Integer, Levels> levels = new TreeMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            levels.put(in.getInt(), new Levels(in.get(), in.get()));
        }
        return levels;
    }

    public byte[] encode() {
        return write(new Encoder().putText(salt), thresholds)
                .putAll(byHash.entrySet(), (body, entry) -> write(body.putText(entry.getKey()), entry.getValue()))
                .toBytes();
    }

    private static Encoder write(Encoder body, Map<Integer, Levels> levels) {
        return body.putAll(
                levels.entrySet(),
                (out, entry) -> out.putInt(entry.getKey())
                        .putByte(entry.getValue().access())
                        .putByte(entry.getValue().update()));
    }

    private String hashOf(String password) {
        return HexFormat.of()
                .formatHex(
                        SeenValues.sha256().digest((salt + password.strip().toUpperCase(Locale.ROOT)).getBytes(UTF_8)));
    }

    public void protect(int file, Levels levels) {
        thresholds.put(file, levels);
        thresholds.remove(file, new Levels(0, 0));
    }

    public void insert(String password, int file, Levels levels) {
        byHash.computeIfAbsent(hashOf(password), any -> new TreeMap<>()).put(file, levels);
    }

    /** Returns whether it was there. */
    public boolean delete(String password) {
        return byHash.remove(hashOf(password)) != null;
    }

    public Map<Integer, Levels> thresholds() {
        return Collections.unmodifiableMap(thresholds);
    }

    /** Response 200, 201 or 202 unless the password will do. */
    public void require(int file, boolean changing, String password) {
        ToIntFunction<Levels> level = changing ? Levels::update : Levels::access;
        Levels threshold = thresholds.get(file);
        if (threshold == null || level.applyAsInt(threshold) == 0) {
            return;
        }
        Map<Integer, Levels> files = byHash.get(hashOf(password));
        Levels levels = files == null ? null : files.get(file);
        if (levels == null || level.applyAsInt(levels) < level.applyAsInt(threshold)) {
            throw new ResponseException(
                    files == null
                            ? ResponseCode.UNKNOWN_PASSWORD
                            : levels == null ? ResponseCode.PASSWORD_NOT_FOR_FILE : ResponseCode.SECURITY_VIOLATION);
        }
    }
}
