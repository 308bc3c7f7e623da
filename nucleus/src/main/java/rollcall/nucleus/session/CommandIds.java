package rollcall.nucleus.session;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import rollcall.api.ControlBlock;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.InvertedList;
import rollcall.svc.router.ResponseCode;

/** What one session's command IDs name. Immutable values, so that a command that fails has moved nothing. */
public final class CommandIds {
    private static final int BLANKS = 0x20202020;
    private static final int OTHER_COMMAND = 3;

    /** A position that a command ID keeps. */
    public sealed interface Position {
        int file();
    }

    /** L2 and L5. */
    public record Physical(int file, long lastIsn) implements Position {}

    /** L3 and L6. */
    public record Logical(int file, String descriptor, KeyRange range, InvertedList.@Nullable Entry last)
            implements Position {}

    /**
     * The result of a search.
     *
     * @param delivered the last ISN that was handed out
     * @param saved whether it stays when all have been
     */
    public record IsnList(int file, RoaringBitmap isns, long delivered, boolean saved) implements Position {}

    private final Map<Integer, Position> positions = new LinkedHashMap<>(4, 0.75f, true);
    private final int limit;
    private int generated;

    CommandIds(int limit) {
        this.limit = limit;
    }

    public static boolean isGiven(ControlBlock block) {
        return block.commandId() != 0 && block.commandId() != BLANKS;
    }

    /** Response 20 without a command ID, 21 if it names something of another kind. */
    public <T extends Position> Optional<T> find(ControlBlock block, Class<T> kind) {
        if (!isGiven(block)) {
            throw new ResponseException(ResponseCode.NO_COMMAND_ID);
        }
        Position position = positions.get(block.commandId());
        if (position != null && !kind.isInstance(position)) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, OTHER_COMMAND);
        }
        return Optional.ofNullable(position).map(kind::cast);
    }

    public boolean wasGenerated(int id) {
        return id > 0 && id <= generated;
    }

    /** Keeps a position under the block's command ID, first making one up if the block asks for that. */
    public void keep(ControlBlock block, Position position) {
        if (positions.size() >= limit && !positions.containsKey(block.commandId())) {
            // Callers that have IDs generated tend never to release them, so the longest unused of those makes room.
            positions.remove(positions.keySet().stream()
                    .filter(this::wasGenerated)
                    .findFirst()
                    .orElseThrow(() -> new ResponseException(ResponseCode.TOO_MANY_COMMAND_IDS)));
        }
        if (block.commandId() == ControlBlock.GENERATE_COMMAND_ID) {
            do {
                generated++;
            } while (positions.containsKey(generated));
            block.commandId(generated);
        }
        positions.put(block.commandId(), position);
    }

    /** Releases the block's command ID, or all if it has none. */
    public void release(ControlBlock block) {
        if (isGiven(block)) {
            positions.remove(block.commandId());
        } else {
            releaseAll();
        }
    }

    public void releaseAll() {
        positions.clear();
    }
}
