package rollcall.nucleus.fdt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The order of a file's alphanumeric descriptors. Each byte counts as an ISO 8859-1 character. */
public enum SortOrder {
    ASCII,
    IBM037,
    IBM500,
    IBM1047;

    @SuppressWarnings("ImmutableEnumChecker")
    private final byte[] ranks = ranks(name().equals("ASCII") ? ISO_8859_1 : Charset.forName(name()));

    /** No two bytes share a rank, and X'FF', with which callers pad the end of a range, stays the highest. */
    private static byte[] ranks(Charset charset) {
        List<Integer> order = IntStream.range(0, 256)
                .boxed()
                .sorted(Comparator.comparingInt(
                        b -> b == 0xFF ? 256 : Character.toString(b).getBytes(charset)[0] & 0xFF))
                .toList();
        byte[] ranks = new byte[256];
        IntStream.range(0, 256).forEach(rank -> ranks[order.get(rank)] = (byte) rank);
        return ranks;
    }

    public int rankOf(int character) {
        return ranks[character] & 0xFF;
    }
}
