package rollcall.nucleus.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.InvertedList;
import rollcall.nucleus.store.IsnList;
import rollcall.svc.router.ResponseCode;

/** What one session's command IDs name: each a sequence, an ISN list or both. The values are immutable, so a command that fails has moved nothing. */
public final class CommandIds {
    private static final int BLANKS = 0x20202020;
    private static final int NO_SUCH_SEQUENCE = 1;
    private static final int OTHER_COMMAND = 3;
    private static final int MOST_REMEMBERED = 256;

    /** What the lists under generated IDs may take before the longest unused of them go. */
    private static final long GENERATED_BYTES = 32 << 20;

    /** What a command ID keeps. */
    public sealed interface Position {
        int file();
    }

    /** The position of L1 or L4 with option I, under a generated ID. */
    public record Ascending(int file, long lastIsn) implements Position {}

    /** The position of L2 or L5. */
    public record Physical(int file, long lastIsn) implements Position {}

    /** The position of L3, L6 or L9. */
    public record Logical(
            int file, String descriptor, boolean histogram, KeyRange range, InvertedList.@Nullable Entry last)
            implements Position {
        public Logical behind(InvertedList.Entry entry) {
            return new Logical(file, descriptor, histogram, range, entry);
        }
    }

    /**
     * The result of a search.
     *
     * @param next the index of the first ISN that has not been handed out
     * @param saved whether the list stays when all have been handed out
     */
    public record KeptList(int file, IsnList isns, long bytes, int next, boolean saved) implements Position {
        public KeptList(int file, IsnList isns, boolean saved) {
            this(file, isns, isns.bytes(), 0, saved);
        }

        public KeptList at(int index) {
            return new KeptList(file, isns, bytes, index, saved);
        }
    }

    private record Key(int id, boolean list) {}

    private final Map<Key, Position> positions = new LinkedHashMap<>(4, 0.75f, true);
    /** The sequences and lists that have gone last, and whether each had reached its end. */
    private final Map<Key, Boolean> gone = new LinkedHashMap<>(2);

    private final int limit;
    private final ListSpace space;
    private long bytes;
    private int generated;

    CommandIds(int limit, ListSpace space) {
        this.limit = limit;
        this.space = space;
    }

    public static boolean isGiven(int id) {
        return id != 0 && id != BLANKS;
    }

    /** The command ID that is written with these characters in a buffer or an additions field. */
    public static int named(String text, ByteOrder order) {
        return ByteBuffer.wrap(StoredValues.padded(text.getBytes(ISO_8859_1), Integer.BYTES))
                .order(order)
                .getInt();
    }

    /** What a command ID keeps. Gives response 20 without an ID, and 21 if it names a sequence of another kind. */
    public <T extends Position> Optional<T> find(int id, Class<T> kind) {
        if (!isGiven(id)) {
            throw new ResponseException(ResponseCode.NO_COMMAND_ID);
        }
        Position position = positions.get(new Key(id, kind == KeptList.class));
        if (position != null && !kind.isInstance(position)) {
            throw otherCommand();
        }
        return Optional.ofNullable(position).map(kind::cast);
    }

    public Optional<Ascending> ascending(int id) {
        return positions.get(new Key(id, false)) instanceof Ascending position
                ? Optional.of(position)
                : Optional.empty();
    }

    public static ResponseException otherCommand() {
        return new ResponseException(ResponseCode.BAD_COMMAND_ID, OTHER_COMMAND);
    }

    public boolean wasGenerated(int id) {
        return id > 0 && id <= generated;
    }

    /** Makes up the block's command ID, if it asks for that. */
    public void generateFor(ControlBlock block) {
        while (block.commandId() == ControlBlock.GENERATE_COMMAND_ID) {
            generated = generated % (BLANKS - 1) + 1;
            if (!positions.containsKey(new Key(generated, true)) && !positions.containsKey(new Key(generated, false))) {
                block.commandId(generated);
            }
        }
    }

    /** Keeps a position under the block's command ID. */
    public void keep(ControlBlock block, Position position) {
        boolean list = position instanceof KeptList;
        Position old = positions.get(new Key(block.commandId(), list));
        long more = bytesOf(position) - bytesOf(old);
        if (old == null || more > 0) {
            makeRoom(block.commandId(), old == null ? 1 : 0, more);
        }
        generateFor(block);
        positions.put(new Key(block.commandId(), list), position);
        if (old == null) {
            gone.remove(new Key(block.commandId(), list));
        }
        account(more);
    }

    /** Callers that have IDs generated tend never to release them, so the longest unused of those make room. */
    private void makeRoom(int id, int entries, long more) {
        Iterator<Map.Entry<Key, Position>> oldest = positions.entrySet().iterator();
        while (oldest.hasNext()
                && (positions.size() + entries > limit
                        || (more > 0 && (bytes + more > GENERATED_BYTES || !space.allows(more))))) {
            Map.Entry<Key, Position> entry = oldest.next();
            if (entry.getKey().id() != id
                    && wasGenerated(entry.getKey().id())
                    && (entry.getKey().list() || positions.size() + entries > limit)) {
                account(-bytesOf(entry.getValue()));
                remember(entry.getKey(), false);
                oldest.remove();
            }
        }
        if (positions.size() + entries > limit || !space.allows(more)) {
            throw new ResponseException(
                    space.allows(more) ? ResponseCode.TOO_MANY_COMMAND_IDS : ResponseCode.LISTS_FULL);
        }
    }

    private static long bytesOf(@Nullable Position position) {
        return position instanceof KeptList list ? list.bytes() : 0;
    }

    private void account(long more) {
        bytes += more;
        space.add(more);
    }

    /** Drops the list, or else the sequence, of a command ID, since it has reached its end. */
    public void finish(int id, boolean list) {
        account(-bytesOf(positions.remove(new Key(id, list))));
        remember(new Key(id, list), true);
    }

    /** Releases the lists, or else the sequences, of some command IDs. */
    public void release(IntPredicate ids, boolean list) {
        gone.keySet().removeIf(key -> key.list() == list && ids.test(key.id()) && !wasGenerated(key.id()));
        for (Key key : List.copyOf(positions.keySet())) {
            if (key.list() == list && ids.test(key.id())) {
                account(-bytesOf(positions.remove(key)));
                remember(key, false);
            }
        }
    }

    private void remember(Key key, boolean atEnd) {
        gone.remove(key);
        gone.put(key, atEnd);
        if (gone.size() > MOST_REMEMBERED) {
            gone.remove(gone.keySet().iterator().next());
        }
    }

    /** For a call that goes on with a list or sequence that is not there. Gives response 21 unless that had reached its end. */
    public void requireFinished(int id, boolean list) {
        if (!gone.getOrDefault(new Key(id, list), false)) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, NO_SUCH_SEQUENCE);
        }
    }

    /** For a call that would begin a sequence. A generated ID begins none, so if its sequence has gone before the end, that gives response 21. */
    public void requireNotCutOff(int id) {
        if (wasGenerated(id) && gone.containsKey(new Key(id, false))) {
            requireFinished(id, false);
        }
    }

    void releaseAll() {
        positions.clear();
        gone.clear();
        account(-bytes);
    }

    boolean isEmpty() {
        return positions.isEmpty();
    }
}
