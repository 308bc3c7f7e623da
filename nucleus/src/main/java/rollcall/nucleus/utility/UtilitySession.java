package rollcall.nucleus.utility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rollcall.nucleus.store.StoreMessages.RCL0205;
import static rollcall.nucleus.store.StoreMessages.RCL0206;
import static rollcall.nucleus.store.StoreMessages.RCL0207;
import static rollcall.nucleus.store.StoreMessages.RCL0214;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.store.Snapshot;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.store.StoredRecord;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;

/**
 * Carries out one utility's {@link Requests}, on the thread that owns the database. Each is short, so a nucleus serves its
 * users in between. A load fills a staged file that nobody sees until it is complete.
 */
final class UtilitySession implements AutoCloseable {
    private final int databaseId;
    private final DurableStore database;
    private final FileUsers users;
    private int fileNumber;

    /** The store that the staged file or the snapshot belongs to. */
    private @Nullable Store begunIn;

    private @Nullable StoredFile staged;
    private boolean replace;
    private @Nullable Snapshot snapshot;

    UtilitySession(int databaseId, DurableStore database, FileUsers users) {
        this.databaseId = databaseId;
        this.database = database;
        this.users = users;
    }

    /** @throws NoticeException if the request is refused */
    ByteBuffer handle(char request, ByteBuffer body) {
        try {
            if (begunIn == null || begunIn == database.store()) {
                return carryOut(request, body);
            }
        } catch (ResponseException e) {
            // Only a lack of space or a failed write gets here.
        }
        throw new NoticeException(RCL0214.with(databaseId, database.trouble()));
    }

    private ByteBuffer carryOut(char request, ByteBuffer body) {
        return switch (request) {
            case Requests.DESCRIBE ->
                UTF_8.encode(database.store()
                        .file(body.getInt())
                        .map(file -> file.fdt().toString())
                        .orElse(""));
            case Requests.BEGIN_LOAD ->
                beginLoad(
                        body.getInt(),
                        body.get() != 0,
                        FdtParser.parse(UTF_8.decode(body).toString()));
            case Requests.ADD -> add(requireNonNull(staged), Requests.decode(body));
            case Requests.FINISH_LOAD -> finishLoad(requireNonNull(staged));
            case Requests.BEGIN_UNLOAD -> beginUnload(body.getInt());
            case Requests.NEXT -> Requests.encode(requireNonNull(snapshot).next());
            case Requests.SEGMENT -> ByteBuffer.wrap(requireNonNull(snapshot).segment(body.getLong()));
            default -> throw new IllegalArgumentException("utility request " + request);
        };
    }

    private ByteBuffer beginLoad(int number, boolean replacing, Fdt fdt) {
        replace = replacing;
        checkReplaceable(number);
        database.requireRoom(0);
        staged = database.stage(number, fdt);
        fileNumber = number;
        begunIn = database.store();
        return ByteBuffer.allocate(0);
    }

    private void checkUsers(int number, boolean replacing) {
        users.objection(number, replacing).ifPresent(reason -> {
            throw new NoticeException(RCL0207.with(number).detail(reason));
        });
    }

    private void checkReplaceable(int number) {
        checkUsers(number, true);
        database.store().file(number).ifPresent(file -> {
            if (!replace && file.recordCount() > 0) {
                throw new NoticeException(RCL0206.with(number, file.recordCount())
                        .detail("--replace puts the new contents in their place"));
            }
            if (database.store().hasSnapshotOf(file)) {
                throw new NoticeException(RCL0207.with(number).detail("it is being unloaded"));
            }
        });
    }

    private ByteBuffer add(StoredFile file, List<StoredRecord> batch) {
        database.requireRoom(
                batch.stream().mapToLong(record -> record.compressed().length).sum());
        for (int i = 0; i < batch.size(); i++) {
            StoredRecord record = batch.get(i);
            Optional<String> refusal = record.isn() >= Isns.FIRST_SEGMENT ? Optional.empty() : refusal(file, record);
            if (refusal.isPresent()) {
                return UTF_8.encode(i + " " + refusal.get());
            }
            database.load(file, record.isn(), record.compressed());
        }
        if (database.needsCheckpoint()) {
            database.flush();
        }
        return ByteBuffer.allocate(0);
    }

    private static Optional<String> refusal(StoredFile file, StoredRecord stored) {
        if (stored.isn() <= file.topIsn() && file.read(stored.isn()) != null) {
            return Optional.of("an earlier record has ISN " + stored.isn() + " too");
        }
        FileRecord record = file.expand(stored.compressed());
        return file.duplicateIn(stored.isn(), record)
                .map(field -> "field " + field.name() + " must be unique, and an earlier record has "
                        + valuesOf(field, record) + " too");
    }

    private static String valuesOf(FieldDefinition field, FileRecord record) {
        return IntStream.range(0, record.occurrences(field))
                .boxed()
                .flatMap(occurrence -> record.searchable(field, occurrence).stream())
                .map(value -> "'"
                        + (field.format().isText()
                                ? new String(value, UTF_8)
                                : field.format() == Format.G
                                        ? StoredValues.floating(value)
                                        : StoredValues.number(value))
                        + "'")
                .collect(joining(" or "));
    }

    private ByteBuffer finishLoad(StoredFile file) {
        checkReplaceable(file.number());
        staged = null;
        database.install(file);
        return ByteBuffer.allocate(0);
    }

    private ByteBuffer beginUnload(int number) {
        StoredFile file =
                database.store().file(number).orElseThrow(() -> new NoticeException(RCL0205.with(number, databaseId)));
        checkUsers(number, false);
        snapshot = database.snapshot(file);
        fileNumber = number;
        begunIn = database.store();
        return UTF_8.encode(file.fdt().toString());
    }

    void addTo(Table utilities) {
        if (staged != null || snapshot != null) {
            utilities.add(staged != null ? "LOAD" : "UNLOAD", fileNumber);
        }
    }

    /** Drops a load that was not finished. */
    @Override
    public void close() {
        if (staged != null && begunIn == database.store()) {
            database.store().discard(staged);
        }
        if (snapshot != null && begunIn == database.store()) {
            snapshot.close();
        }
        staged = null;
        snapshot = null;
    }
}
