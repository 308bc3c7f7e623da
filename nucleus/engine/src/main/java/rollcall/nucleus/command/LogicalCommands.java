package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.buffer.Criterion;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.Derivation;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.store.InvertedList;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.ResponseCode;

/** The reads in the order of a descriptor: L3, L6 with a hold, and L9 for the values alone. */
final class LogicalCommands {
    /** The mark of a running sequence, which follows the descriptor in additions 1. A caller who blanks it starts afresh. */
    static final String CONTINUED = "*SEQ**";

    private final Request request;
    private final ControlBlock block;
    private final CommandIds commandIds;
    private final StoredFile file;
    private final Fetch fetch;
    private final boolean descending;

    LogicalCommands(Request request) {
        this.request = request;
        block = request.block;
        commandIds = request.user.commandIds();
        HoldMode mode = request.holdMode();
        file = request.file(mode);
        fetch = new Fetch(request, file, mode);
        descending = block.option(2) == 'D';
    }

    Outcome records() {
        FieldDefinition descriptor = descriptor(block.additions1().substring(0, 2), ResponseCode.BAD_ADDITIONS);
        Optional<CommandIds.Logical> kept = kept(false);
        Optional<CommandIds.Logical> position;
        if (block.additions1().endsWith(CONTINUED)) {
            if (kept.isEmpty()) {
                commandIds.requireFinished(block.commandId(), false);
            }
            position = kept.map(found -> continued(found, descriptor));
        } else if (kept.isPresent() && block.option(2) == ' ' && request.has(AdabasBuffer.SEARCH)) {
            throw new ResponseException(ResponseCode.NO_START_OPTION);
        } else {
            position = Optional.of(started(descriptor));
        }
        Optional<Fetch.Found> first = position.flatMap(from -> recordBehind(descriptor, from));
        if (first.isEmpty()) {
            block.additions1(descriptor.name());
        }
        Outcome outcome;
        try {
            outcome = fetch.run(first, this::release);
        } catch (DamagedRecord e) {
            block.additions1(descriptor.name() + CONTINUED);
            throw e;
        }
        if (outcome == Outcome.DONE) {
            block.additions1(descriptor.name() + CONTINUED);
        }
        return outcome;
    }

    private CommandIds.Logical started(FieldDefinition descriptor) {
        boolean bounded = request.call.command().readsSearchBuffer(block.option(2)) && request.has(AdabasBuffer.SEARCH);
        KeyRange range =
                bounded ? bounds(descriptor, ResponseCode.SEARCH_MISFIT, SearchBuffer.BAD_CRITERION) : KeyRange.ALL;
        boolean withinStartValue = bounded && Isns.isValid(block.isn()) && range.includesStart(descending);
        return new CommandIds.Logical(
                file.number(),
                descriptor.name(),
                false,
                range,
                withinStartValue ? new InvertedList.Entry(range.start(descending), 0, block.isn()) : null);
    }

    private Optional<Fetch.Found> recordBehind(FieldDefinition descriptor, CommandIds.Logical position) {
        return file.list(descriptor)
                .next(position.range(), position.last(), descending)
                .flatMap(entry -> ReadCommands.found(
                        () -> Optional.of(request.record(file, entry.isn())),
                        at -> position.behind(entry),
                        at -> recordBehind(descriptor, position.behind(entry))));
    }

    Outcome values() {
        String named = block.additions1().substring(0, 2);
        FieldDefinition descriptor = descriptor(
                named.isBlank()
                        ? request.formats(file)
                                .get(0)
                                .firstField()
                                .map(FieldDefinition::name)
                                .orElse("")
                        : named,
                ResponseCode.NO_DESCRIPTOR);
        Optional<CommandIds.Logical> kept = kept(true);
        if (kept.isEmpty()) {
            commandIds.requireNotCutOff(block.commandId());
        }
        CommandIds.Logical position = kept.map(found -> continued(found, descriptor))
                .orElseGet(() -> new CommandIds.Logical(
                        file.number(),
                        descriptor.name(),
                        true,
                        request.has(AdabasBuffer.SEARCH)
                                ? bounds(descriptor, ResponseCode.OTHER_DESCRIPTOR, 0)
                                : KeyRange.ALL,
                        null));
        if (block.option(2) == 'I') {
            return valueWithIsns(descriptor, position);
        }
        Optional<InvertedList.Tally> first = tallyBehind(descriptor, position);
        Outcome outcome = fetch.run(first.map(tally -> valueOf(descriptor, tally, position)), this::release);
        // In a call for several values, the field is the caller's limit.
        if (Batching.of(block) == Batching.NONE) {
            block.isnLowerLimit(lowestIsn(descriptor, first.orElseThrow().entry()));
        }
        return outcome;
    }

    private long lowestIsn(FieldDefinition descriptor, InvertedList.Entry entry) {
        return descending
                ? file.list(descriptor)
                        .next(KeyRange.ALL, new InvertedList.Entry(entry.key(), entry.occurrence(), 0), false)
                        .orElseThrow()
                        .isn()
                : entry.isn();
    }

    /** Option I: a value is followed by as many of its ISNs as fit. If more are left, the next call has the same value. */
    private Outcome valueWithIsns(FieldDefinition descriptor, CommandIds.Logical position) {
        if (Batching.of(block) != Batching.NONE || request.formats(file).size() > 1) {
            throw new ResponseException(ResponseCode.BAD_OPTION, 1);
        }
        InvertedList list = file.list(descriptor);
        return fetch.run(
                list.next(position.range(), position.last(), false).map(first -> {
                    int room = request.call.buffer(AdabasBuffer.RECORD).size();
                    byte[] value = request.formats(file)
                            .get(0)
                            .readValue(
                                    descriptor,
                                    valueAt(descriptor, first),
                                    room - Integer.BYTES,
                                    request.dialect(file));
                    ByteBuffer filled = ByteBuffer.allocate(room)
                            .order(request.call.order())
                            .put(value);
                    List<InvertedList.Entry> entries = new ArrayList<>();
                    list.visit(
                            KeyRange.only(first.key()),
                            new InvertedList.Entry(first.key(), first.occurrence(), first.isn() - 1),
                            false,
                            filled.remaining() / Integer.BYTES,
                            entries::add);
                    entries.removeIf(entry -> entry.occurrence() != first.occurrence());
                    entries.forEach(entry -> filled.putInt((int) entry.isn()));
                    return new Fetch.Found(
                            occurrenceOf(descriptor, first),
                            entries.size(),
                            0,
                            (format, out, limit, dialect) ->
                                    out.writeBytes(Arrays.copyOf(filled.array(), filled.position())),
                            position.behind(entries.get(entries.size() - 1)),
                            Optional::empty);
                }),
                this::release);
    }

    private Optional<InvertedList.Tally> tallyBehind(FieldDefinition descriptor, CommandIds.Logical position) {
        return file.list(descriptor).nextTally(position.range(), position.last(), descending);
    }

    private Fetch.Found valueOf(FieldDefinition descriptor, InvertedList.Tally tally, CommandIds.Logical position) {
        CommandIds.Logical after = position.behind(tally.entry());
        try {
            byte[] value = valueAt(descriptor, tally.entry());
            return new Fetch.Found(
                    occurrenceOf(descriptor, tally.entry()),
                    tally.count(),
                    0,
                    (format, out, limit, dialect) ->
                            out.writeBytes(format.readValue(descriptor, value, limit - out.size(), dialect)),
                    after,
                    () -> tallyBehind(descriptor, after).map(next -> valueOf(descriptor, next, after)));
        } catch (DamagedRecord e) {
            return Fetch.Found.damaged(e, after);
        }
    }

    private static int occurrenceOf(FieldDefinition descriptor, InvertedList.Entry entry) {
        return descriptor.isPeriodic() ? entry.occurrence() + 1 : 0;
    }

    /** A key cannot be turned back into its value, but any of its records has that. */
    private byte[] valueAt(FieldDefinition descriptor, InvertedList.Entry entry) {
        return file
                .expand(request.record(file, entry.isn()).compressed())
                .searchable(descriptor, entry.occurrence())
                .stream()
                .filter(candidate -> Arrays.equals(IndexKeys.of(descriptor, candidate), entry.key()))
                .findFirst()
                .orElseThrow(() -> file.damaged(entry.isn()));
    }

    private FieldDefinition descriptor(String name, ResponseCode ifNone) {
        return file.fdt()
                .named(name)
                .filter(field -> field.has(FieldOption.DE) && !field.isDerivedAs(Derivation.Kind.PHON))
                .orElseThrow(() -> new ResponseException(ifNone, 0, name));
    }

    private KeyRange bounds(FieldDefinition descriptor, ResponseCode ifOther, int subcode) {
        Criterion.Condition bounds = SearchBuffer.parseBounds(
                file.fdt(),
                request.content(AdabasBuffer.SEARCH),
                request.content(AdabasBuffer.VALUE),
                descending,
                request.dialect(file));
        if (!bounds.field().equals(descriptor)) {
            throw new ResponseException(ifOther, subcode, bounds.field().name());
        }
        return bounds.range();
    }

    private Optional<CommandIds.Logical> kept(boolean histogram) {
        Optional<CommandIds.Logical> kept = commandIds.find(block.commandId(), CommandIds.Logical.class);
        if (kept.isPresent() && kept.get().histogram() != histogram) {
            throw CommandIds.otherCommand();
        }
        return kept;
    }

    private CommandIds.Logical continued(CommandIds.Logical position, FieldDefinition descriptor) {
        if (position.file() != file.number()) {
            throw new ResponseException(ResponseCode.FILE_CHANGED);
        }
        if (!position.descriptor().equals(descriptor.name())) {
            throw new ResponseException(ResponseCode.BAD_ADDITIONS, 0, descriptor.name());
        }
        return position;
    }

    private void release() {
        commandIds.finish(block.commandId(), false);
    }
}
