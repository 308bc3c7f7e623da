package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.LongStream;
import org.roaringbitmap.RoaringBitmap;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.buffer.Criterion;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.store.FileSearch;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.ResponseCode;

/** S1, and S4, which also holds the first record found. */
final class SearchCommand {
    private static final int OTHER_FILE = 7;

    private SearchCommand() {}

    static Outcome find(Request request, boolean holding) {
        ControlBlock block = request.block();
        StoredFile file = request.file();
        CommandIds commandIds = request.user().commandIds();
        boolean named = CommandIds.isGiven(block);
        Optional<CommandIds.IsnList> kept =
                named && block.option(2) != 'I' ? commandIds.find(block, CommandIds.IsnList.class) : Optional.empty();
        CommandIds.IsnList list = kept.map(found -> continued(found, block)).orElseGet(() -> search(request, file));

        CallBuffer isnBuffer = request.call().buffer(AdabasBuffer.ISN);
        long first = list.delivered() > Isns.MAX ? -1 : list.isns().nextValue((int) (list.delivered() + 1));
        if (holding && first > 0 && !request.canHold(first)) {
            return Outcome.WAITS;
        }
        Runnable delivery = first > 0 && request.has(AdabasBuffer.FORMAT)
                ? request.formats().read(request.call(), file, request.record(file, first))
                : () -> {};
        long[] batch = LongStream.iterate(
                        first, isn -> isn > 0, isn -> list.isns().nextValue((int) (isn + 1)))
                .limit(isnBuffer.size() / Integer.BYTES)
                .toArray();
        if (named) {
            keepRest(commandIds, block, list, batch.length == 0 ? list.delivered() : batch[batch.length - 1]);
        }
        if (holding && first > 0) {
            request.hold(first);
        }
        ByteBuffer isns = ByteBuffer.allocate(batch.length * Integer.BYTES).order(ByteOrder.nativeOrder());
        LongStream.of(batch).forEach(isn -> isns.putInt((int) isn));
        isnBuffer.fill(isns.array());
        delivery.run();
        block.isn(Math.max(first, 0))
                .isnQuantity(kept.isPresent() ? batch.length : list.isns().getLongCardinality());
        return Outcome.DONE;
    }

    private static CommandIds.IsnList search(Request request, StoredFile file) {
        Criterion criterion = SearchBuffer.parse(
                file.fdt(), request.content(AdabasBuffer.SEARCH), request.content(AdabasBuffer.VALUE));
        RoaringBitmap isns = FileSearch.find(file, criterion);
        isns.remove(0L, Isns.clamped(request.block().isnLowerLimit()) + 1);
        return new CommandIds.IsnList(file.number(), isns, 0, request.block().option(1) == 'H');
    }

    /** A saved list goes on behind the ISN lower limit, any other behind what was handed out. */
    private static CommandIds.IsnList continued(CommandIds.IsnList list, ControlBlock block) {
        if (list.file() != block.file()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, OTHER_FILE);
        }
        return list.saved()
                ? new CommandIds.IsnList(list.file(), list.isns(), Isns.clamped(block.isnLowerLimit()), true)
                : list;
    }

    private static void keepRest(CommandIds commandIds, ControlBlock block, CommandIds.IsnList list, long delivered) {
        if (list.saved() || list.isns().nextValue((int) (delivered + 1)) > 0) {
            commandIds.keep(
                    block,
                    new CommandIds.IsnList(list.file(), list.isns(), Math.min(delivered, Isns.MAX), list.saved()));
        } else {
            commandIds.release(block);
        }
    }
}
