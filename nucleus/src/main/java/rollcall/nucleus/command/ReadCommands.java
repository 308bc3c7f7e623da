package rollcall.nucleus.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.store.InvertedList;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.store.StoredRecord;
import rollcall.svc.router.ResponseCode;

/** L1 to L6. L4, L5 and L6 are L1, L2 and L3 with a hold. */
final class ReadCommands {
    /** Put into additions 1 behind the descriptor. A caller who blanks it starts afresh. */
    private static final String CONTINUED = "*SEQ**";

    private static final int NO_SUCH_SEQUENCE = 1;
    private static final int OTHER_FILE = 7;

    private final Request request;
    private final ControlBlock block;
    private final CommandIds commandIds;
    private final StoredFile file;
    private final boolean holding;

    ReadCommands(Request request, boolean holding) {
        this.request = request;
        this.holding = holding;
        block = request.block();
        commandIds = request.user().commandIds();
        file = request.file();
        request.refuseOptions(1, "MO");
        request.refuseOptions(3, "CQS");
    }

    Outcome byIsn() {
        request.refuseOptions(2, "L");
        long isn = Isns.clamped(block.isn());
        return switch (block.option(1) == 'F' ? 'F' : block.option(2)) {
            case 'F' -> {
                block.isn(file.topIsn() + 1);
                yield Outcome.DONE;
            }
            case 'N' -> nextOfList();
            case 'I' -> deliver(orEnd(file.atOrAbove(isn)), null);
            case 'J' -> deliver(orEnd(file.atOrBelow(isn)), null);
            case 'K' ->
                deliver(
                        orEnd(file.atOrAbove(isn).filter(record -> record.isn() <= Isns.clamped(block.isnQuantity()))),
                        null);
            // Waiting comes first: the holder may have deleted the record, and may yet back that out.
            default -> holding && !request.canHold(isn) ? Outcome.WAITS : deliver(request.record(file, isn), null);
        };
    }

    private static StoredRecord orEnd(Optional<StoredRecord> record) {
        return record.orElseThrow(() -> new ResponseException(ResponseCode.END_OF_DATA));
    }

    private Outcome nextOfList() {
        CommandIds.IsnList list =
                commandIds.find(block, CommandIds.IsnList.class).orElseThrow(this::endOfSequence);
        if (list.file() != file.number()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, OTHER_FILE);
        }
        for (long isn = list.isns().nextValue((int) (list.delivered() + 1));
                isn > 0;
                isn = list.isns().nextValue((int) (isn + 1))) {
            byte[] compressed = file.read(isn);
            if (compressed != null) {
                return deliver(
                        new StoredRecord(isn, compressed),
                        new CommandIds.IsnList(list.file(), list.isns(), isn, list.saved()));
            }
        }
        throw list.saved() ? new ResponseException(ResponseCode.END_OF_DATA) : endOfSequence();
    }

    Outcome physical() {
        Optional<CommandIds.Physical> position = commandIds.find(block, CommandIds.Physical.class);
        position.ifPresent(this::checkFile);
        if (position.isEmpty() && block.isn() != 0 && file.read(block.isn()) == null) {
            throw new ResponseException(ResponseCode.BAD_START_ISN);
        }
        StoredRecord record = file.atOrAbove(
                        position.map(CommandIds.Physical::lastIsn).orElse(block.isn()) + 1)
                .orElseThrow(this::endOfSequence);
        return deliver(record, new CommandIds.Physical(file.number(), record.isn()));
    }

    Outcome logical() {
        String name = block.additions1().substring(0, 2);
        FieldDefinition descriptor = file.fdt()
                .named(name)
                .filter(field -> field.has(FieldOption.DE))
                .orElseThrow(() -> new ResponseException(ResponseCode.BAD_ADDITIONS, 0, name));
        boolean descending = block.option(2) == 'D';
        Optional<CommandIds.Logical> kept = commandIds.find(block, CommandIds.Logical.class);
        CommandIds.Logical position =
                block.additions1().endsWith(CONTINUED) ? continued(kept, name) : started(descriptor, descending);
        InvertedList.Entry entry = file.list(descriptor)
                .next(position.range(), position.last(), descending)
                .orElseThrow(this::endOfLogical);
        Outcome outcome = deliver(
                request.record(file, entry.isn()),
                new CommandIds.Logical(file.number(), name, position.range(), entry));
        if (outcome == Outcome.DONE) {
            block.additions1(name + CONTINUED);
        }
        return outcome;
    }

    private CommandIds.Logical continued(Optional<CommandIds.Logical> kept, String descriptor) {
        CommandIds.Logical position = kept.orElseThrow(() -> commandIds.wasGenerated(block.commandId())
                ? new ResponseException(ResponseCode.BAD_COMMAND_ID, NO_SUCH_SEQUENCE)
                : endOfLogical());
        checkFile(position);
        if (!position.descriptor().equals(descriptor)) {
            throw new ResponseException(ResponseCode.BAD_ADDITIONS, 0, descriptor);
        }
        return position;
    }

    private CommandIds.Logical started(FieldDefinition descriptor, boolean descending) {
        if (block.option(2) == ' ' || !request.has(AdabasBuffer.SEARCH)) {
            return new CommandIds.Logical(file.number(), descriptor.name(), KeyRange.ALL, null);
        }
        KeyRange range = SearchBuffer.parseBounds(
                file.fdt(),
                descriptor,
                request.content(AdabasBuffer.SEARCH),
                request.content(AdabasBuffer.VALUE),
                descending);
        boolean withinStartValue = Isns.isValid(block.isn()) && range.includesStart(descending);
        return new CommandIds.Logical(
                file.number(),
                descriptor.name(),
                range,
                withinStartValue ? new InvertedList.Entry(range.start(descending), block.isn()) : null);
    }

    private void checkFile(CommandIds.Position position) {
        if (position.file() != file.number()) {
            throw new ResponseException(ResponseCode.FILE_CHANGED);
        }
    }

    private ResponseException endOfLogical() {
        block.additions1(block.additions1().substring(0, 2));
        return endOfSequence();
    }

    private ResponseException endOfSequence() {
        commandIds.release(block);
        return new ResponseException(ResponseCode.END_OF_DATA);
    }

    private Outcome deliver(StoredRecord record, CommandIds.@Nullable Position position) {
        Runnable delivery = request.formats().read(request.call(), file, record);
        if (holding && !request.canHold(record.isn())) {
            return Outcome.WAITS;
        }
        if (position != null) {
            commandIds.keep(block, position);
        }
        if (holding) {
            request.hold(record.isn());
        }
        delivery.run();
        return Outcome.DONE;
    }
}
