package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import rollcall.api.ControlBlock;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.KeptFormats;
import rollcall.svc.router.Ebcdic;

/** RC. Each of its two options names something to release; without any, it releases all that the command ID has. */
final class ReleaseCommand {
    private static final Pattern NO_OPTION = Pattern.compile("[^CDEFGILOSX]");

    private final Request request;
    private final ControlBlock block;
    private final KeptFormats own;
    private final KeptFormats global;

    ReleaseCommand(Request request) {
        this.request = request;
        block = request.block;
        own = request.user.formats();
        global = request.workspace.users().globalFormats();
    }

    Outcome run() {
        String given = NO_OPTION.matcher("" + block.option(1) + block.option(2)).replaceAll("");
        (given.isEmpty() ? "FIS" + (FormatIds.isGlobal(block) ? "G" : "") : given)
                .chars()
                .forEach(this::release);
        return Outcome.DONE;
    }

    private void release(int option) {
        IntPredicate named = id -> id == block.commandId() || !CommandIds.isGiven(block.commandId());
        IntPredicate fromHere = id -> Arrays.compareUnsigned(bytesOf(id), bytesOf(block.commandId())) >= 0
                || !CommandIds.isGiven(block.commandId());
        switch (option) {
            case 'I' -> request.user.commandIds().release(named, true);
            case 'S' -> releaseSequences(named);
            case 'L' -> {
                request.user.commandIds().release(fromHere, true);
                releaseSequences(fromHere);
            }
            case 'F' -> own.release((key, texts) -> named.test((int) key.id()));
            case 'X' -> own.release((key, texts) -> fromHere.test((int) key.id()));
            case 'D' -> own.release(this::namesDescriptor);
            case 'E' -> global.release(this::namesDescriptor);
            case 'G' -> global.release((key, texts) -> key.id() == FormatIds.globalId(block));
            case 'O' -> global.release(new KeptFormats.Key(FormatIds.globalId(block), block.file()));
            default -> global.releaseAll();
        }
    }

    private void releaseSequences(IntPredicate ids) {
        request.user.commandIds().release(ids, false);
        request.workspace.holds().releaseSequences(request.user, ids);
    }

    /** Command IDs compare as the caller has written them. */
    private byte[] bytesOf(int id) {
        byte[] bytes = ByteBuffer.allocate(Integer.BYTES)
                .order(request.call.order())
                .putInt(id)
                .array();
        return request.call.isEbcdic() ? Ebcdic.encode(bytes) : bytes;
    }

    /** Whether a format is one of the call's file, and has the descriptor of additions 1. */
    private boolean namesDescriptor(KeptFormats.Key key, List<String> texts) {
        String name = block.additions1().substring(0, 2).strip();
        return key.file() == block.file() && texts.stream().anyMatch(text -> text.contains(name));
    }
}
