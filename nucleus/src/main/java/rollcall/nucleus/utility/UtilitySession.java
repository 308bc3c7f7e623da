package rollcall.nucleus.utility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rollcall.nucleus.store.StoreMessages.RCL0205;
import static rollcall.nucleus.store.StoreMessages.RCL0206;
import static rollcall.nucleus.store.StoreMessages.RCL0207;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.Snapshot;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.store.StoredRecord;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.message.NoticeException;

/**
 * Carries out one utility's {@link Requests}, on the thread that owns the database. Each is short, so a nucleus serves its
 * users in between. A load fills a staged file that nobody sees until it is complete.
 */
final class UtilitySession implements AutoCloseable {
    private final int databaseId;
    private final DurableStore database;
    private final IntPredicate hasHolds;
    private @Nullable StoredFile staged;
    private boolean replace;
    private @Nullable Snapshot snapshot;

    UtilitySession(int databaseId, DurableStore database, IntPredicate hasHolds) {
        this.databaseId = databaseId;
        this.database = database;
        this.hasHolds = hasHolds;
    }

    /** @throws NoticeException if the request is refused */
    ByteBuffer handle(char request, ByteBuffer body) {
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
            default -> throw new IllegalArgumentException("utility request " + request);
        };
    }

    private ByteBuffer beginLoad(int number, boolean replacing, Fdt fdt) {
        replace = replacing;
        checkReplaceable(number);
        staged = database.store().stage(number, fdt);
        return ByteBuffer.allocate(0);
    }

    private void checkReplaceable(int number) {
        database.store().file(number).ifPresent(file -> {
            if (!replace && file.recordCount() > 0) {
                throw new NoticeException(RCL0206.with(number, file.recordCount())
                        .detail("--replace puts the new contents in their place"));
            }
            if (hasHolds.test(number) || database.store().hasSnapshotOf(file)) {
                throw new NoticeException(RCL0207.with(number)
                        .detail(
                                hasHolds.test(number)
                                        ? "F ADANUC,DHQ shows who holds records in it"
                                        : "it is being unloaded"));
            }
        });
    }

    private ByteBuffer add(StoredFile file, List<StoredRecord> batch) {
        for (int i = 0; i < batch.size(); i++) {
            StoredRecord record = batch.get(i);
            Optional<String> refusal = file.read(record.isn()) != null
                    ? Optional.of("an earlier record has ISN " + record.isn() + " too")
                    : file.duplicateIn(record.isn(), file.expand(record.compressed()))
                            .map(field -> "field " + field.name() + " must be unique, and an earlier record has "
                                    + valuesOf(field, file.expand(record.compressed())) + " too");
            if (refusal.isPresent()) {
                return UTF_8.encode(i + " " + refusal.get());
            }
            database.load(file, record.isn(), record.compressed());
        }
        if (database.needsCheckpoint()) {
            database.checkpoint();
        }
        return ByteBuffer.allocate(0);
    }

    private static String valuesOf(FieldDefinition field, FileRecord record) {
        return IntStream.range(0, record.occurrences(field))
                .boxed()
                .flatMap(occurrence -> record.searchable(field, occurrence).stream())
                .map(value -> "'" + (field.format() == Format.A ? new String(value, UTF_8) : StoredValues.number(value))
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
        snapshot = database.snapshot(file);
        return UTF_8.encode(file.fdt().toString());
    }

    /** Drops a load that was not finished. */
    @Override
    public void close() {
        if (staged != null) {
            database.store().discard(staged);
            staged = null;
        }
        if (snapshot != null) {
            snapshot.close();
            snapshot = null;
        }
    }
}
