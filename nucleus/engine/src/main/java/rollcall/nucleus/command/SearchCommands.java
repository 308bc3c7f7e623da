package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.buffer.CoupledBuffer;
import rollcall.nucleus.buffer.Criterion;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.store.CoupledSearch;
import rollcall.nucleus.store.FileSearch;
import rollcall.nucleus.store.IsnList;
import rollcall.nucleus.store.IsnSort;
import rollcall.nucleus.store.Slices;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.ResponseCode;

/** The commands that make ISN lists: S1, S2 and S4 search, S5 finds coupled records, S8 combines and S9 sorts. */
final class SearchCommands {
    private static final int BAD_OPERATOR = 3;
    private static final int NO_SUCH_LIST = 6;
    private static final int NOT_IN_ISN_ORDER = 8;
    private static final int OPTION_WITH_LIST = 33;

    private final Request request;
    private final ControlBlock block;
    private final CommandIds commandIds;
    private final @Nullable HoldMode mode;
    private final StoredFile file;
    private final List<StoredFile> files = new ArrayList<>(1);
    private final Slices slices = new Slices();
    private @Nullable IsnList result;

    SearchCommands(Request request) {
        this.request = request;
        block = request.block;
        commandIds = request.user.commandIds();
        mode = request.holdMode();
        file = request.file(mode);
        files.add(file);
    }

    Outcome find() {
        return run(true, () -> search(isns -> result = new IsnList.Plain(isns)));
    }

    Outcome findSorted() {
        return run(true, () -> search(sorter()));
    }

    Outcome findCoupled() {
        return run(false, () -> {
            StoredFile other = otherFile(OtherFiles.ofGivenRecord(request.call));
            new CoupledSearch(
                            file,
                            CoupledSearch.between(file, other)
                                    .orElseThrow(() -> new ResponseException(ResponseCode.BAD_ADDITIONS)),
                            other)
                    .find(
                            RoaringBitmap.bitmapOf(
                                    (int) request.record(other, block.isn()).isn()),
                            slices,
                            isns -> result = new IsnList.Plain(aboveLimit(isns)));
        });
    }

    Outcome combine() {
        return run(false, () -> {
            RoaringBitmap first = inIsnOrder(block.additions1().substring(0, Integer.BYTES));
            RoaringBitmap second = inIsnOrder(block.additions1().substring(Integer.BYTES));
            result = new IsnList.Plain(aboveLimit(
                    switch (block.option(2)) {
                        case 'D' -> RoaringBitmap.and(first, second);
                        case 'O' -> RoaringBitmap.or(first, second);
                        case 'N' -> RoaringBitmap.andNot(first, second);
                        default -> throw new ResponseException(ResponseCode.SEARCH_MISFIT, BAD_OPERATOR);
                    }));
        });
    }

    Outcome sort() {
        String input = block.additions4().substring(0, Integer.BYTES);
        if (request.hasOption('S')) {
            throw input.isBlank()
                    ? new ResponseException(ResponseCode.BAD_OPTION, 1)
                    : new ResponseException(ResponseCode.BAD_COMMAND, OPTION_WITH_LIST);
        }
        return run(
                false,
                () -> sorter().accept(aboveLimit(
                        input.isBlank()
                                ? givenIsns()
                                : inputList(input).members().clone())));
    }

    /** Under the command ID of a list that is kept, a call only hands out more of that. */
    private Outcome run(boolean readsFirst, Runnable start) {
        request.releaseSequenceHolds();
        Optional<CommandIds.KeptList> kept = CommandIds.isGiven(block.commandId()) && !request.hasOption('I')
                ? commandIds.find(block.commandId(), CommandIds.KeptList.class)
                : Optional.empty();
        if (kept.isPresent()) {
            return deliver(continued(kept.get()), readsFirst, true);
        }
        start.run();
        return request.inSlices(
                files, slices, () -> deliver(found(requireNonNull(result), readsFirst), readsFirst, false));
    }

    /** The first hits may have been deleted between two slices. */
    private CommandIds.KeptList found(IsnList isns, boolean readsFirst) {
        int first = 0;
        while (readsFirst && first < isns.size() && file.read(isns.get(first)) == null) {
            first++;
        }
        return new CommandIds.KeptList(file.number(), isns, block.option(1) == 'H').at(first);
    }

    private void search(Consumer<RoaringBitmap> found) {
        ByteBuffer values = ByteBuffer.wrap(request.content(AdabasBuffer.VALUE));
        Consumer<RoaringBitmap> limited = isns -> found.accept(aboveLimit(isns));
        Optional<CoupledBuffer> coupled = OtherFiles.coupled(request.call);
        if (coupled.isEmpty()) {
            searchIn(file, request.content(AdabasBuffer.SEARCH), values).accept(limited);
            return;
        }
        CoupledSearch.findAll(
                coupled.get().sections().stream()
                        .map(section -> searchFor(section, coupled.get(), values))
                        .toList(),
                slices,
                limited);
    }

    /** Parses a search buffer. The result carries it out. */
    private Consumer<Consumer<RoaringBitmap>> searchIn(StoredFile searched, byte[] search, ByteBuffer values) {
        Criterion criterion = SearchBuffer.parse(
                searched.fdt(),
                search,
                values,
                request.dialect(searched),
                name -> list(name)
                        .filter(list -> list.file() == searched.number())
                        .orElseThrow(() -> new ResponseException(ResponseCode.UNKNOWN_LIST))
                        .isns()
                        .members());
        return found -> new FileSearch(searched, slices).find(criterion, found);
    }

    private Consumer<Consumer<RoaringBitmap>> searchFor(
            CoupledBuffer.Section section, CoupledBuffer buffer, ByteBuffer values) {
        byte[] search = section.search().getBytes(ISO_8859_1);
        if (section.file() == file.number()) {
            return searchIn(file, search, values);
        }
        StoredFile other = otherFile(section.file());
        CoupledSearch coupling = new CoupledSearch(
                file,
                Optional.ofNullable(buffer.couplings().get(other.number()))
                        .or(() -> CoupledSearch.between(file, other))
                        .orElseThrow(
                                () -> new ResponseException(ResponseCode.SEARCH_MISFIT, SearchBuffer.BAD_CRITERION)),
                other);
        Consumer<Consumer<RoaringBitmap>> inOther = searchIn(other, search, values);
        return found -> inOther.accept(isns -> coupling.find(isns, slices, found));
    }

    private StoredFile otherFile(int number) {
        StoredFile other = request.file(number, null);
        files.add(other);
        return other;
    }

    private RoaringBitmap aboveLimit(RoaringBitmap isns) {
        isns.remove(0L, Isns.clamped(block.isnLowerLimit()) + 1);
        isns.runOptimize();
        return isns;
    }

    private Consumer<RoaringBitmap> sorter() {
        String names = block.additions1().stripTrailing();
        if (names.isEmpty() || (names.length() % 2 != 0 && !names.equals("ISN"))) {
            throw new ResponseException(ResponseCode.BAD_ADDITIONS);
        }
        List<FieldDefinition> descriptors = IntStream.range(0, names.equals("ISN") ? 0 : names.length() / 2)
                .mapToObj(i -> names.substring(2 * i, 2 * i + 2))
                .map(name -> file.fdt()
                        .named(name)
                        .filter(field -> field.has(FieldOption.DE))
                        .orElseThrow(() -> new ResponseException(ResponseCode.BAD_ADDITIONS, 0, name)))
                .toList();
        return isns -> new IsnSort(file, slices, descriptors, block.option(2) == 'D', IsnSort.MOST_READ)
                .sort(isns, sorted -> result = sorted);
    }

    private Optional<CommandIds.KeptList> list(String name) {
        int id = CommandIds.named(name, request.call.order());
        return CommandIds.isGiven(id) ? commandIds.find(id, CommandIds.KeptList.class) : Optional.empty();
    }

    private IsnList inputList(String name) {
        return ofThisFile(
                        list(name).orElseThrow(() -> new ResponseException(ResponseCode.BAD_COMMAND_ID, NO_SUCH_LIST)))
                .isns();
    }

    private CommandIds.KeptList ofThisFile(CommandIds.KeptList list) {
        if (list.file() != file.number()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, ReadCommands.OTHER_FILE);
        }
        return list;
    }

    private RoaringBitmap inIsnOrder(String name) {
        if (inputList(name) instanceof IsnList.Plain plain) {
            return plain.members();
        }
        throw new ResponseException(ResponseCode.BAD_COMMAND_ID, NOT_IN_ISN_ORDER);
    }

    private RoaringBitmap givenIsns() {
        IntBuffer given = ByteBuffer.wrap(request.content(AdabasBuffer.ISN))
                .order(request.call.order())
                .asIntBuffer();
        if (block.isnQuantity() < 0 || block.isnQuantity() > given.remaining()) {
            throw new ResponseException(ResponseCode.BAD_ISN_QUANTITY);
        }
        RoaringBitmap isns = new RoaringBitmap();
        LongStream.range(0, block.isnQuantity()).forEach(i -> isns.add(given.get()));
        if (!isns.isEmpty() && (isns.first() == 0 || Integer.toUnsignedLong(isns.last()) > file.topIsn())) {
            throw new ResponseException(ResponseCode.BAD_LISTED_ISN);
        }
        return isns;
    }

    /** A saved list goes on after the ISN lower limit, and any other after what was handed out. */
    private CommandIds.KeptList continued(CommandIds.KeptList list) {
        return ofThisFile(list).saved()
                ? list.at(list.isns()
                        .behind(Isns.clamped(block.isnLowerLimit()), list.next())
                        .orElseThrow(() -> new ResponseException(ResponseCode.ISN_NOT_IN_LIST)))
                : list;
    }

    private Outcome deliver(CommandIds.KeptList list, boolean readsFirst, boolean followUp) {
        int left = list.isns().size() - list.next();
        long first = left == 0 ? 0 : list.isns().get(list.next());
        if (mode != null && first > 0 && !request.canHold(first, mode)) {
            return Outcome.WAITS;
        }
        Delivery delivery = first > 0 && readsFirst && request.has(AdabasBuffer.FORMAT) ? read(first) : null;
        CallBuffer isnBuffer = request.call.buffer(AdabasBuffer.ISN);
        int[] batch = list.isns().part(list.next(), Math.min(left, isnBuffer.size() / Integer.BYTES));
        if (CommandIds.isGiven(block.commandId())) {
            if (list.saved() || batch.length < left) {
                commandIds.keep(block, list.at(list.next() + batch.length));
            } else {
                commandIds.generateFor(block);
                commandIds.finish(block.commandId(), true);
            }
        }
        if (mode != null && first > 0) {
            request.hold(first, mode);
        }
        ByteBuffer isns = ByteBuffer.allocate(batch.length * Integer.BYTES).order(request.call.order());
        isns.asIntBuffer().put(batch);
        isnBuffer.fill(isns.array());
        if (delivery != null) {
            delivery.finish();
        }
        block.isn(first).isnQuantity(followUp ? batch.length : left);
        return Outcome.DONE;
    }

    private Delivery read(long isn) {
        byte[] compressed = request.record(file, isn).compressed();
        Delivery delivery = new Delivery(request, file, Batching.NONE);
        delivery.shape(Delivery.of(compressed));
        delivery.add(isn, 0, compressed.length);
        return delivery;
    }
}
