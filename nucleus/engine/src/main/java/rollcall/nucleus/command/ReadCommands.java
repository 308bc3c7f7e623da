package rollcall.nucleus.command;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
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

    static Fetch.Found found(
            StoredRecord record, CommandIds.@Nullable Position position, Supplier<Optional<Fetch.Found>> next) {
        return new Fetch.Found(
                record.isn(), 0, record.compressed().length, Delivery.of(record.compressed()), position, next);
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
        if (Fetch.isMultifetch(block)) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, NEEDS_SEQUENCE);
        }
        // Waiting comes first: the holder may have deleted the record, and may yet back that out.
        if (mode != null && !request.canHold(isn, mode)) {
            return Outcome.WAITS;
        }
        StoredRecord record = request.record(file, isn);
        if (request.isStreaming()
                && request.formats(file).stream()
                        .anyMatch(format -> format.isPastEnd(
                                file.expand(record.compressed()), Isns.clamped(block.isnLowerLimit())))) {
            throw new ResponseException(ResponseCode.END_OF_DATA);
        }
        Outcome outcome = fetch.run(Optional.of(found(record, null, Optional::empty)), () -> {});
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
        return file.atOrAbove(isn)
                .filter(record -> record.isn() <= highest)
                .map(record -> found(
                        record,
                        remembered ? new CommandIds.Ascending(file.number(), record.isn()) : null,
                        () -> upFrom(record.isn() + 1, highest, remembered)));
    }

    private Optional<Fetch.Found> downFrom(long isn) {
        return file.atOrBelow(isn).map(record -> found(record, null, () -> downFrom(record.isn() - 1)));
    }

    private Outcome nextOfList() {
        Optional<CommandIds.KeptList> kept = commandIds.find(block.commandId(), CommandIds.KeptList.class);
        if (kept.isPresent() && kept.get().file() != file.number()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, OTHER_FILE);
        }
        Runnable release =
                () -> kept.filter(list -> !list.saved()).ifPresent(list -> commandIds.release(block.commandId(), true));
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
            byte[] compressed = file.read(isn);
            if (compressed != null) {
                CommandIds.KeptList behind = list.at(index + 1);
                return Optional.of(found(new StoredRecord(isn, compressed), behind, () -> listed(behind)));
            }
        }
        return Optional.empty();
    }

    Outcome physical() {
        Optional<CommandIds.Physical> position = commandIds.find(block.commandId(), CommandIds.Physical.class);
        if (position.isPresent() && position.get().file() != file.number()) {
            throw new ResponseException(ResponseCode.FILE_CHANGED);
        }
        if (position.isEmpty() && block.isn() != 0 && file.read(block.isn()) == null) {
            throw new ResponseException(ResponseCode.BAD_START_ISN);
        }
        return fetch.run(
                storedBehind(position.map(CommandIds.Physical::lastIsn).orElse(block.isn())),
                () -> commandIds.release(block.commandId(), false));
    }

    private Optional<Fetch.Found> storedBehind(long isn) {
        return file.atOrAbove(isn + 1)
                .map(record -> found(
                        record,
                        new CommandIds.Physical(file.number(), record.isn()),
                        () -> storedBehind(record.isn())));
    }
}
