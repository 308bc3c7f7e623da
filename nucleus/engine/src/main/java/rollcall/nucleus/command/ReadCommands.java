package rollcall.nucleus.command;

import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.ResponseCode;

/** The reads by ISN and in physical order: L1 and L2, and with a hold L4 and L5. */
final class ReadCommands {
    static final int OTHER_FILE = 7;
    private static final int NEEDS_SEQUENCE = 15;

    private final Request request;
    private final ControlBlock block;
    private final CommandIds commandIds;
    private final @Nullable HoldMode mode;
    private final StoredFile file;
    private final Fetch fetch;

    ReadCommands(Request request) {
        this.request = request;
        block = request.block;
        commandIds = request.user.commandIds();
        mode = request.holdMode();
        file = request.file(mode);
        fetch = new Fetch(request, file, mode);
    }

    /** Reads a record, if there is one. Its ISN gives the position of the sequence, and the record after it. */
    static Optional<Fetch.Found> found(
            Supplier<Optional<StoredRecord>> read,
            LongFunction<CommandIds.@Nullable Position> position,
            LongFunction<Optional<Fetch.Found>> next) {
        try {
            return read.get()
                    .map(record -> new Fetch.Found(
                            record.isn(),
                            0,
                            record.compressed().length,
                            Delivery.of(record.compressed()),
                            position.apply(record.isn()),
                            () -> next.apply(record.isn())));
        } catch (DamagedRecord e) {
            return Optional.of(Fetch.Found.damaged(e, position.apply(e.record(0).isn())));
        }
    }

    Outcome byIsn() {
        long isn = Isns.clamped(block.isn());
        return switch (block.option(1) == 'F' ? 'F' : block.option(2)) {
            case 'F' -> {
                block.isn(file.topIsn() + 1);
                yield Outcome.DONE;
            }
            case 'N' -> nextOfList();
            case 'I' -> ascending(isn);
            case 'J' -> fetch.run(downFrom(isn), () -> {});
            case 'K' -> fetch.run(upFrom(isn, Isns.clamped(block.isnQuantity()), false), () -> {});
            default -> single(isn);
        };
    }

    private Outcome single(long isn) {
        if (Batching.of(block) == Batching.MULTIFETCH) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, NEEDS_SEQUENCE);
        }
        // Waiting comes first: the holder may have deleted the record, and may yet back that out.
        if (mode != null && !request.canHold(isn, mode)) {
            return Outcome.WAITS;
        }
        StoredRecord record = request.record(file, isn);
        if (request.isStreaming()
                && request.formats(file).stream()
                        .anyMatch(
                                format -> format.isPastEnd(file.expand(record.compressed()), request.dialect(file)))) {
            throw new ResponseException(ResponseCode.END_OF_DATA);
        }
        Outcome outcome = fetch.single(found(() -> Optional.of(record), any -> null, any -> Optional.empty())
                .orElseThrow());
        request.advanceStream(file);
        return outcome;
    }

    /** Reads from an ISN upwards. The client that has its command IDs generated sends the last ISN that it got, not the next. */
    private Outcome ascending(long isn) {
        int id = block.commandId();
        Optional<CommandIds.Ascending> kept = commandIds.ascending(id);
        boolean repeats = kept.equals(Optional.of(new CommandIds.Ascending(file.number(), isn)));
        boolean remembered = kept.isPresent() || id == ControlBlock.GENERATE_COMMAND_ID;
        return fetch.run(upFrom(repeats ? isn + 1 : isn, Isns.MAX, remembered), () -> {});
    }

    private Optional<Fetch.Found> upFrom(long isn, long highest, boolean remembered) {
        return found(
                        () -> file.atOrAbove(isn),
                        at -> remembered ? new CommandIds.Ascending(file.number(), at) : null,
                        at -> upFrom(at + 1, highest, remembered))
                .filter(found -> found.isn() <= highest);
    }

    private Optional<Fetch.Found> downFrom(long isn) {
        return found(() -> file.atOrBelow(isn), at -> null, at -> downFrom(at - 1));
    }

    private Outcome nextOfList() {
        Optional<CommandIds.KeptList> kept = commandIds.find(block.commandId(), CommandIds.KeptList.class);
        if (kept.isPresent() && kept.get().file() != file.number()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, OTHER_FILE);
        }
        if (kept.isEmpty()) {
            commandIds.requireFinished(block.commandId(), true);
        }
        Runnable release =
                () -> kept.filter(list -> !list.saved()).ifPresent(list -> commandIds.finish(block.commandId(), true));
        Outcome outcome = fetch.run(kept.flatMap(this::listed), release);
        if (commandIds
                .find(block.commandId(), CommandIds.KeptList.class)
                .filter(list -> list.next() == list.isns().size())
                .isPresent()) {
            release.run();
        }
        return outcome;
    }

    private Optional<Fetch.Found> listed(CommandIds.KeptList list) {
        for (int index = list.next(); index < list.isns().size(); index++) {
            long isn = list.isns().get(index);
            CommandIds.KeptList behind = list.at(index + 1);
            Optional<Fetch.Found> found = found(
                    () -> Optional.ofNullable(file.read(isn)).map(compressed -> new StoredRecord(isn, compressed)),
                    at -> behind,
                    at -> listed(behind));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    Outcome physical() {
        Optional<CommandIds.Physical> position = commandIds.find(block.commandId(), CommandIds.Physical.class);
        if (position.isPresent() && position.get().file() != file.number()) {
            throw new ResponseException(ResponseCode.FILE_CHANGED);
        }
        if (position.isEmpty()) {
            commandIds.requireNotCutOff(block.commandId());
        }
        if (position.isEmpty() && block.isn() != 0 && file.read(block.isn()) == null) {
            throw new ResponseException(ResponseCode.BAD_START_ISN);
        }
        return fetch.run(
                storedBehind(position.map(CommandIds.Physical::lastIsn).orElse(block.isn())),
                () -> commandIds.finish(block.commandId(), false));
    }

    private Optional<Fetch.Found> storedBehind(long isn) {
        return found(
                () -> file.atOrAbove(isn + 1), at -> new CommandIds.Physical(file.number(), at), this::storedBehind);
    }
}
