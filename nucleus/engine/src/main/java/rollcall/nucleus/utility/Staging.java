package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0206;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.message.NoticeException;

/** The files that one utility is filling. Nobody sees them until they are installed together. */
final class Staging {
    /** What a staged file may take the place of. */
    enum Mode {
        /** A file that is missing, or has no records. */
        NEW,
        REPLACE,
        /** The file that it was copied from, if that has not changed. */
        COPY
    }

    private record Staged(StoredFile file, Mode mode, long topIsn) {}

    private final Access access;
    private final DurableStore database;
    private final List<Staged> staged = new ArrayList<>();

    Staging(Access access) {
        this.access = access;
        database = access.database();
    }

    List<Integer> numbers() {
        return staged.stream().map(each -> each.file().number()).toList();
    }

    List<Integer> copies() {
        return staged.stream()
                .filter(each -> each.mode() == Mode.COPY)
                .map(each -> each.file().number())
                .toList();
    }

    void begin(int number, Mode mode, Fdt fdt, long topIsn) {
        checkReplaceable(number, mode);
        database.requireRoom(0);
        database.store().requireRoomFor(number, fdt);
        StoredFile file = mode == Mode.COPY
                ? database.store().stage(number, fdt, access.file(number).defined())
                : database.maintenance().stage(number, fdt);
        staged.add(new Staged(file, mode, topIsn));
    }

    private void checkReplaceable(int number, Mode mode) {
        access.check(number, true);
        database.store()
                .file(number)
                .filter(file -> mode == Mode.NEW && file.recordCount() > 0)
                .ifPresent(file -> {
                    throw new NoticeException(
                            RCL0206.with(number, file.recordCount())
                                    .detail(
                                            "ADADBS REFRESH empties the file; rollcall load can also --replace its contents, or --append to them"));
                });
    }

    private Staged last() {
        return staged.get(staged.size() - 1);
    }

    void add(List<StoredRecord> batch) {
        database.requireRoom(
                batch.stream().mapToLong(record -> record.compressed().length).sum());
        batch.forEach(record -> database.maintenance().load(last().file(), record));
        checkpointIfDue();
    }

    void addEntries(List<byte[]> entries) {
        database.requireRoom(entries.stream().mapToLong(entry -> entry.length).sum());
        database.maintenance().loadEntries(last().file(), entries);
        checkpointIfDue();
    }

    private void checkpointIfDue() {
        if (database.needsCheckpoint()) {
            database.flush();
        }
    }

    /** Refuses what would break a referential constraint. */
    void checkReferences(List<Integer> deleted) {
        new LoadedReferences(access).check(staged.stream().map(Staged::file).toList(), deleted);
    }

    /** @param withIt changes the store further, in the same checkpoint */
    void install(LogRecord.Action action, List<Integer> deleted, Runnable withIt) {
        List<StoredFile> gone = deleted.stream().map(access::file).toList();
        deleted.forEach(number -> access.check(number, true));
        staged.forEach(each -> checkReplaceable(each.file().number(), each.mode()));
        for (int number : Stream.concat(deleted.stream(), numbers().stream()).toList()) {
            database.store().file(number).ifPresent(file -> {
                access.checkUnread(file);
                database.store().checkPages(file);
            });
        }
        staged.forEach(each -> each.file().reserveUpTo(each.topIsn()));
        withIt.run();
        List<StoredFile> files = staged.stream().map(Staged::file).toList();
        staged.clear();
        database.maintenance().install(files, action, gone);
    }

    void discard() {
        staged.forEach(each -> database.store().discard(each.file()));
        staged.clear();
    }
}
