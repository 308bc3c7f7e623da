package rollcall.nucleus.session;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Format buffers under their IDs. As in the original's pool, those unused longest make room, and the next call then supplies them anew. */
public final class KeptFormats {
    private static final int ENTRY_BYTES = 200;

    /** @param id a command ID or format ID, or the eight bytes of a global format ID */
    public record Key(long id, int file) {}

    private final Map<Key, List<String>> texts = new LinkedHashMap<>(2, 0.75f, true);
    private final ListSpace space;
    private final long mostBytes;
    private long bytes;

    KeptFormats(ListSpace space, long mostBytes) {
        this.space = space;
        this.mostBytes = mostBytes;
    }

    /** The format buffers that the ID stands for. If there are none yet, it stands for the given ones from now on. */
    public List<String> resolve(Key key, List<String> given) {
        List<String> kept = texts.get(key);
        if (kept != null) {
            return kept;
        }
        texts.put(key, given);
        account(bytesOf(given));
        for (Iterator<List<String>> oldest = texts.values().iterator();
                oldest.hasNext() && (bytes > mostBytes || !space.allows(0));
                oldest.remove()) {
            account(-bytesOf(oldest.next()));
        }
        return given;
    }

    public void release(BiPredicate<Key, List<String>> chosen) {
        texts.entrySet().removeIf(entry -> {
            boolean goes = chosen.test(entry.getKey(), entry.getValue());
            account(goes ? -bytesOf(entry.getValue()) : 0);
            return goes;
        });
    }

    public void release(Key key) {
        Optional.ofNullable(texts.remove(key)).ifPresent(gone -> account(-bytesOf(gone)));
    }

    public void releaseAll() {
        release((key, any) -> true);
    }

    private static long bytesOf(List<String> buffers) {
        return buffers.stream().mapToLong(text -> ENTRY_BYTES + text.length()).sum();
    }

    private void account(long more) {
        bytes += more;
        space.add(more);
    }
}
