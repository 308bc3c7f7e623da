package rollcall.nucleus.utility;

import static java.util.Objects.requireNonNull;
import static rollcall.nucleus.store.StoreMessages.RCL0203;
import static rollcall.nucleus.store.StoreMessages.RCL0214;
import static rollcall.nucleus.store.StoreMessages.RCL0217;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.store.Snapshot;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * Carries out one utility's {@link Requests}, on the thread that owns the database. Each is short, so a nucleus serves its users in
 * between.
 */
final class UtilitySession implements AutoCloseable {
    private final Access access;
    private final DurableStore database;
    private final String job;
    private final Staging staging;
    private final Redo redo;
    private final ChangesInPlace inPlace;

    /** The store that the staged files and the snapshot belong to. */
    private @Nullable Store begunIn;

    private @Nullable Snapshot snapshot;
    private List<StoredFile> beingRead = List.of();
    private boolean skipsDamage;
    private boolean salvages;

    /** How far a regeneration has come with the next change of a whole file; 0 if none is running. */
    private long progress;

    /** @param job the job name of the nucleus; empty if none is running */
    UtilitySession(Access access, String job) {
        this.access = access;
        this.job = job;
        database = access.database();
        staging = new Staging(access);
        redo = new Redo(access);
        inPlace = new ChangesInPlace(access, job);
    }

    /** @throws NoticeException if the request is refused */
    ByteBuffer handle(char request, ByteBuffer body) {
        try {
            if (begunIn == null || begunIn == database.store()) {
                begunIn = database.store();
                return ByteBuffer.wrap(answer(request, body).toBytes());
            }
        } catch (DamagedRecord e) {
            redo.abandon();
            RecordId record = e.record(0);
            throw new NoticeException(RCL0217.with(record.file(), record.isn()));
        } catch (ResponseException e) {
            // Only a lack of space or a failed write gets here.
        } catch (NoticeException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            if (!database.repairAfter(e)) {
                redo.abandon();
            }
            if (Store.isBrokenBy(e)) {
                throw new NoticeException(RCL0214.with(access.databaseId(), Causes.of(e)));
            }
            throw e;
        }
        throw new NoticeException(RCL0214.with(access.databaseId(), database.trouble()));
    }

    private Encoder answer(char request, ByteBuffer in) {
        return switch (request) {
            case Requests.FILES -> new Encoder().putAll(database.store().files(), FileSummary::write);
            case Requests.JOB -> new Encoder().putText(job);
            case Requests.BEGIN_READ -> beginRead(in.get() != 0, Decoder.text(in), Decoder.all(in, ByteBuffer::getInt));
            case Requests.NEXT ->
                Requests.encode(
                        skipsDamage
                                ? view(in.getInt()).nextIntact()
                                : view(in.getInt()).next());
            case Requests.LOSSES -> losses(in.getInt());
            case Requests.CONFLICT ->
                new Encoder()
                        .putText(inPlace.conflict(
                                in.getInt(), Requests.decode(in).get(0)));
            case Requests.COMPACT -> compact();
            case Requests.SEGMENT -> new Encoder().putImage(view(in.getInt()).segment(in.getLong()));
            case Requests.NEXT_ENTRIES -> new Encoder().putAll(view(in.getInt()).nextEntries(), Encoder::putBytes);

            case Requests.PASSWORDS -> new Encoder().putBytes(database.store().get(Store.Item.PASSWORDS));
            case Requests.RESTORE_POINT ->
                new Encoder()
                        .putBytes(database.store().get(Store.Item.RESTORED))
                        .putBytes(database.store().get(Store.Item.REGENERATED));
            default -> {
                carryOut(request, in);
                yield new Encoder();
            }
        };
    }

    private void carryOut(char request, ByteBuffer in) {
        switch (request) {
            case Requests.STAGE ->
                staging.begin(
                        in.getInt(),
                        Staging.Mode.valueOf(Decoder.text(in)),
                        FdtParser.parse(Decoder.text(in)),
                        in.getLong());
            case Requests.ADD -> staging.add(Requests.decode(in));
            case Requests.ADD_ENTRIES -> staging.addEntries(Decoder.all(in, Decoder::bytes));
            case Requests.INSTALL ->
                install(
                        LogRecord.Action.valueOf(Decoder.text(in)),
                        Decoder.all(in, ByteBuffer::getInt),
                        Decoder.image(in));
            case Requests.SKIP_DAMAGE -> {
                skipsDamage = true;
                salvages = true;
            }
            case Requests.PROGRESS -> progress = in.getLong();
            case Requests.END_SAVE -> database.maintenance().noteSave(in.getInt(), in.get() != 0);
            case Requests.REDEFINE ->
                inPlace.redefine(in.getInt(), Decoder.text(in), FdtParser.parse(Decoder.text(in)), this::keepProgress);
            case Requests.APPEND -> inPlace.append(in.getInt(), Decoder.text(in), Requests.decode(in));
            case Requests.SET_PASSWORDS -> setPasswords(Decoder.bytes(in), Decoder.bytes(in));
            case Requests.REDO -> redo(Decoder.all(in, Decoder::bytes));
            case Requests.END_REDO ->
                endRedo(Decoder.bytes(in), Decoder.all(in, top -> new RecordId(top.getInt(), top.getLong())));

            default -> throw new IllegalArgumentException("utility request " + request);
        }
    }

    private Snapshot.View view(int file) {
        return requireNonNull(snapshot).of(file);
    }

    private Encoder beginRead(boolean committed, String save, List<Integer> numbers) {
        List<StoredFile> files = numbers.isEmpty()
                ? List.copyOf(database.store().files())
                : numbers.stream().map(access::file).toList();
        files.forEach(file -> access.check(file.number(), false));
        endRead();
        int firstLog = save.isEmpty() ? 0 : database.maintenance().markSave(save);
        snapshot = database.maintenance().snapshot(files, committed);
        beingRead = files;
        return new Encoder().putInt(firstLog).putAll(files, FileSummary::write);
    }

    private void endRead() {
        if (snapshot != null) {
            snapshot.close();
        }
        snapshot = null;
        beingRead = List.of();
    }

    private void install(LogRecord.Action action, List<Integer> deleted, Optional<byte[]> restorePoint) {
        for (int number : staging.copies()) {
            if (!view(number).isCurrent()) {
                throw Access.changedMeanwhile(number, job);
            }
        }
        // What was stored comes back as it was, and a salvage keeps all that it can.
        if (restorePoint.isEmpty() && action != LogRecord.Action.RESTORED && progress == 0 && !salvages) {
            staging.checkReferences(deleted);
        }
        salvages = false;
        endRead();
        staging.install(
                action, deleted, () -> restorePoint.ifPresentOrElse(this::keepRestorePoint, this::keepProgress));
    }

    private void keepRestorePoint(byte[] point) {
        database.store().set(Store.Item.RESTORED, point);
        database.store().set(Store.Item.REGENERATED, StoredValues.NULL);
        database.store().set(Store.Item.LOST, StoredValues.NULL);
    }

    private void keepProgress() {
        if (progress > 0) {
            database.store()
                    .set(Store.Item.REGENERATED, new Encoder().putLong(progress).toBytes());
        }
        progress = 0;
    }

    private Encoder losses(int file) {
        skipsDamage = false;
        Snapshot.Losses losses = view(file).losses();
        return new Encoder()
                .putAll(losses.damaged().stream().boxed().toList(), Encoder::putInt)
                .putLong(losses.missing());
    }

    private Encoder compact() {
        if (!job.isEmpty()) {
            throw new NoticeException(RCL0203.with(access.databaseId())
                    .detail("COMPACT needs it alone; F " + job + ",ADAEND ends the nucleus"));
        }
        endRead();
        long before = database.store().bytesOnDisk();
        database.store().files().forEach(database.store()::checkPages);
        try {
            database.compact();
        } catch (IOException e) {
            throw new NoticeException(RCL0214.with(access.databaseId(), Causes.of(e)));
        }
        begunIn = database.store();
        return new Encoder().putLong(before).putLong(database.store().bytesOnDisk());
    }

    private void setPasswords(byte[] before, byte[] after) {
        if (!Arrays.equals(before, database.store().get(Store.Item.PASSWORDS))) {
            throw new NoticeException(
                    RCL0203.with(access.databaseId()).detail("another ADASCR has just run; try again"));
        }
        database.store().set(Store.Item.PASSWORDS, after);
        database.flush();
    }

    private void redo(List<byte[]> records) {
        redo.apply(records);
        if (database.needsCheckpoint()) {
            database.flush();
        }
    }

    private void endRedo(byte[] restorePoint, List<RecordId> topIsns) {
        topIsns.forEach(top -> database.store().file(top.file()).ifPresent(file -> file.reserveUpTo(top.isn())));
        keepRestorePoint(restorePoint);
        database.flush();
    }

    void addTo(Table utilities) {
        staging.numbers().forEach(number -> utilities.add("LOAD", number));
        beingRead.forEach(file -> utilities.add("UNLOAD", file.number()));
    }

    /** Drops what was not finished. */
    @Override
    public void close() {
        if (begunIn == database.store()) {
            redo.abandon();
            staging.discard();
            endRead();
        }
    }
}
