package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.WholeRecords;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.InputException;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.ServerContext;

/** The direct calls of one task of an activity, in a session of its own. What goes wrong is a {@link CallFailure}. For one thread. */
final class RecordCalls implements AutoCloseable {
    private static final int NO_DATABASE = 1;
    private static final int OTHER_ARCHITECTURE = 2;
    private static final int NO_WHOLE_RECORDS = 3;
    private static final int OTHER_LAYOUT = 4;
    private static final int ISNS_AT_ONCE = 16_384;

    private final ServerContext context;
    private final LinkRoutine link;
    private final String etId;
    /** By database, the ET data that its OP has given. */
    private final Map<Integer, String> opened = new TreeMap<>();

    private final Map<FileAddress, WholeRecords> layouts = new HashMap<>();

    /** @param etId empty for none */
    RecordCalls(ServerContext context, String etId) {
        this.context = context;
        this.etId = etId;
        link = context.link();
    }

    /** @param tolerated the responses that are answers */
    private Call call(
            FileAddress file,
            String command,
            Consumer<ControlBlock> settings,
            List<CallBuffer> buffers,
            ResponseCode... tolerated) {
        Call call = link.deliver(
                block -> settings.accept(
                        block.command(command).database(file.database()).file(file.file())),
                buffers);
        ControlBlock block = call.block();
        if (block.response() != 0 && Stream.of(tolerated).noneMatch(code -> code.code() == block.response())) {
            throw new CallFailure(
                    block.response(),
                    block.subcode(),
                    "to " + command + " in " + (file.file() == 0 ? "database " + file.database() : file)
                            + (block.isn() == 0 ? "" : " ISN " + block.isn()));
        }
        return call;
    }

    private static List<CallBuffer> whole(byte[] content) {
        return List.of(
                CallBuffer.sending(AdabasBuffer.FORMAT, WholeRecords.FORMAT.getBytes(US_ASCII)),
                CallBuffer.onHeap(
                        AdabasBuffer.RECORD, content.length == 0 ? WholeRecords.MAX_BYTES : content.length, content));
    }

    private static CallFailure unusable(int subcode, String what) {
        return new CallFailure(ResponseCode.ARCHIVING.code(), subcode, what);
    }

    /** Opens a database if need be, and gives the ET data of the last commit there. */
    String etData(int database) {
        return opened.computeIfAbsent(database, any -> {
            FileAddress all = new FileAddress(database, 0);
            Call open = call(
                    all,
                    "OP",
                    block -> block.additions1(etId),
                    List.of(CallBuffer.sending(AdabasBuffer.RECORD, ".".getBytes(US_ASCII))),
                    ResponseCode.BAD_COMMAND);
            if (open.block().response() != 0 || open.block().isnLowerLimit() == 0) {
                throw unusable(NO_DATABASE, "from id " + database + ": OP gives no architecture");
            }
            return etId.isEmpty()
                    ? ""
                    : new String(
                                    call(all, "RE", block -> {}, List.of(CallBuffer.receiving(AdabasBuffer.RECORD, 64)))
                                            .buffer(AdabasBuffer.RECORD)
                                            .result(),
                                    US_ASCII)
                            .strip();
        });
    }

    /** Empty if there is no such file. */
    Optional<WholeRecords> findLayout(FileAddress file) {
        etData(file.database());
        Call call = call(
                file,
                "LF",
                block -> block.option(2, WholeRecords.SOURCE_OPTION),
                List.of(CallBuffer.receiving(AdabasBuffer.RECORD, WholeRecords.MAX_BYTES)),
                ResponseCode.BAD_FILE,
                ResponseCode.BAD_OPTION);
        try {
            return Optional.of(call)
                    .filter(any -> call.block().response() != ResponseCode.BAD_FILE.code())
                    .map(any -> new WholeRecords(FdtParser.parse(
                            new String(call.buffer(AdabasBuffer.RECORD).result(), UTF_8))));
        } catch (InputException e) {
            throw unusable(NO_WHOLE_RECORDS, "from " + file + ": it gives no whole records");
        }
    }

    WholeRecords layout(FileAddress file) {
        return layouts.computeIfAbsent(
                file,
                any -> findLayout(file)
                        .orElseThrow(() -> new CallFailure(
                                ResponseCode.BAD_FILE.code(), 0, "from " + file + ": there is no such file")));
    }

    /** The layout of a file that can take these fields. One of this member that does not exist is defined like the original. */
    WholeRecords target(FileAddress file, Fdt original, List<FieldDefinition> fields) {
        if (!layouts.containsKey(file)
                && findLayout(file).isEmpty()
                && Files.isDirectory(context.directory().database(file.database()))
                && !context.router().isForeign(file.database())) {
            // Two files must not have one audit name.
            try (UtilityPort port = UtilityPort.openExisting(
                            context.directory(), file.database(), UtilityGuard.NONE, any -> {});
                    FileLoad load = FileLoad.begin(
                            port,
                            file.file(),
                            FdtParser.parse(original.toString().replaceFirst("(?m)^AUDITID=.*\n", "")),
                            false)) {
                load.finish();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        Fdt fdt = layout(file).fdt();
        if (fdt.settings().order() != original.settings().order()
                || !Objects.equals(
                        fdt.settings().codePage(), original.settings().codePage())) {
            throw unusable(
                    OTHER_ARCHITECTURE,
                    "from " + file + ": it has " + orderOf(fdt) + ", and the original " + orderOf(original));
        }
        fields.stream()
                .filter(field -> fdt.named(field.name())
                        .filter(other -> !other.isGroup()
                                && field.isStoredLike(other)
                                && field.mostValues() <= other.mostValues()
                                && field.traits().decimals() == other.traits().decimals())
                        .isEmpty())
                .forEach(field -> {
                    throw unusable(OTHER_LAYOUT, "from " + file + ": it has no field that takes " + field.label());
                });
        return layout(file);
    }

    /** A record as it is committed; it waits for whoever is changing it. */
    Optional<byte[]> read(FileAddress file, long isn) {
        return imageOf(
                call(file, "L4", block -> block.isn(isn).option(3, 'C'), whole(new byte[0]), ResponseCode.BAD_ISN));
    }

    private static Optional<byte[]> imageOf(Call call) {
        return Optional.of(call.buffer(AdabasBuffer.RECORD).result())
                .filter(any -> call.block().response() == 0);
    }

    /** The lowest ISN above another; 0 if there is none. */
    long isnAbove(FileAddress file, long isn) {
        Call call = call(
                file,
                "L1",
                block -> block.isn(isn + 1).option(2, 'I'),
                List.of(CallBuffer.sending(AdabasBuffer.FORMAT, ".".getBytes(US_ASCII))),
                ResponseCode.END_OF_DATA);
        return call.block().response() == 0 ? call.block().isn() : 0;
    }

    RoaringBitmap find(FileAddress file, String search, byte[] value) {
        RoaringBitmap found = new RoaringBitmap();
        for (long left = -1; left != 0; ) {
            Call call = call(
                    file,
                    "S1",
                    block -> block.commandId("ADRS"),
                    List.of(
                            CallBuffer.sending(AdabasBuffer.SEARCH, search.getBytes(US_ASCII)),
                            CallBuffer.sending(AdabasBuffer.VALUE, value),
                            CallBuffer.receiving(AdabasBuffer.ISN, ISNS_AT_ONCE * Integer.BYTES)));
            IntBuffer isns =
                    ByteBuffer.wrap(call.buffer(AdabasBuffer.ISN).result()).asIntBuffer();
            left = isns.hasRemaining() ? (left < 0 ? call.block().isnQuantity() : left) - isns.remaining() : 0;
            while (isns.hasRemaining()) {
                found.add(isns.get());
            }
        }
        return found;
    }

    /** What came of a hold. */
    enum Held {
        SAME,
        GONE,
        /** Or somebody is about to change it. */
        CHANGED
    }

    /** Holds a record without waiting, and compares it with what was read. */
    Held hold(FileAddress file, long isn, byte[] image) {
        etData(file.database());
        Call call = call(
                file,
                "L4",
                block -> block.isn(isn).option(1, 'R'),
                whole(new byte[0]),
                ResponseCode.BAD_ISN,
                ResponseCode.CANNOT_HOLD);
        if (call.block().response() == ResponseCode.CANNOT_HOLD.code()
                && call.block().subcode() != 2) {
            throw new CallFailure(ResponseCode.TOO_MANY_HOLDS.code(), 0, "in " + file + ": the hold queue is full");
        }
        return call.block().response() == ResponseCode.BAD_ISN.code()
                ? Held.GONE
                : imageOf(call).filter(now -> Arrays.equals(now, image)).isPresent() ? Held.SAME : Held.CHANGED;
    }

    /** Returns false if it has gone already. */
    boolean delete(FileAddress file, long isn) {
        return call(file, "E1", block -> block.isn(isn), List.of(), ResponseCode.BAD_ISN)
                        .block()
                        .response()
                == 0;
    }

    /** Under its ISN if that is free, and else under a new one. Returns false if the file has it already, or a record with its unique value. */
    boolean store(BusinessObject.Stored record) {
        etData(record.to().database());
        if (record.isn() != 0) {
            int response = call(
                            record.to(),
                            "N2",
                            block -> block.isn(record.isn()),
                            whole(record.image()),
                            ResponseCode.BAD_ISN,
                            ResponseCode.NOT_UNIQUE)
                    .block()
                    .response();
            if (response != ResponseCode.BAD_ISN.code()) {
                return response == 0;
            } else if (imageOf(call(
                            record.to(),
                            "L1",
                            block -> block.isn(record.isn()),
                            whole(new byte[0]),
                            ResponseCode.BAD_ISN))
                    .filter(there -> Arrays.equals(there, record.image()))
                    .isPresent()) {
                return false;
            }
        }
        return call(record.to(), "N1", block -> {}, whole(record.image()), ResponseCode.NOT_UNIQUE)
                        .block()
                        .response()
                == 0;
    }

    void commit(int database, String etData) {
        etData(database);
        call(
                new FileAddress(database, 0),
                "ET",
                block -> block.option(2, 'E'),
                List.of(CallBuffer.sending(AdabasBuffer.RECORD, etData.getBytes(US_ASCII))));
        opened.put(database, etData);
    }

    void backout() {
        opened.keySet().forEach(database -> call(new FileAddress(database, 0), "BT", block -> {}, List.of()));
    }

    @Override
    public void close() {
        link.close();
    }

    private static String orderOf(Fdt fdt) {
        return fdt.settings().codePage() == null
                ? "ORDER=" + fdt.settings().order()
                : "FACODE=" + fdt.settings().codePage();
    }
}
