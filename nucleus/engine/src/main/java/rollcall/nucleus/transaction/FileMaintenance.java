package rollcall.nucleus.transaction;

import java.time.Clock;
import java.util.List;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.LayoutChange;
import rollcall.nucleus.store.Snapshot;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;

/**
 * What utilities do to a database: they load, replace and delete whole files, read snapshots and redo logged changes. A load is not
 * logged. A marker in the log and a checkpoint put its files in service. For the database's thread.
 */
public final class FileMaintenance {
    private static final int ENTRIES_PER_PAGE = 64;

    private final DurableStore database;
    private final Clock clock;

    FileMaintenance(DurableStore database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** An empty file that nobody sees until it is {@linkplain #install installed}. */
    public StoredFile stage(int number, Fdt fdt) {
        return database.store().stage(number, fdt, clock.instant());
    }

    /** Adds a record or segment to a staged file. {@link #install} makes it durable. */
    public void load(StoredFile staged, StoredRecord stored) {
        staged.load(stored);
        database.current().count(1, stored.compressed().length);
    }

    /** See {@link StoredFile#appendEntries}. */
    public void loadEntries(StoredFile staged, List<byte[]> entries) {
        staged.appendEntries(entries);
        database.current()
                .count(
                        entries.size() / ENTRIES_PER_PAGE + 1,
                        entries.stream().mapToInt(entry -> entry.length).sum());
    }

    /** Puts an empty file in service. */
    public void define(StoredFile staged) {
        install(List.of(staged), LogRecord.Action.DEFINED, List.of());
    }

    /**
     * Puts staged files in service and deletes others, all at once and durably; or gives response 77 or 99. No transaction may have
     * changed the files that go.
     */
    public void install(List<StoredFile> staged, LogRecord.Action action, List<StoredFile> deleted) {
        Store store = database.store();

        database.current().changeUnlogged(() -> {
            for (StoredFile file : deleted) {
                store.delete(file);
                mark(action, file.number(), "");
            }
            for (StoredFile file : staged) {
                store.install(file);
                boolean defines = action == LogRecord.Action.DEFINED || action == LogRecord.Action.REDEFINED;
                mark(action, file.number(), defines ? file.fdt().toString() : "");
            }
        });
        database.flush();
        staged.forEach(database.current().log::describe);
    }

    /** Gives a file a layout that {@linkplain LayoutChange#keepsRecords keeps its records}, durably; or gives response 77 or 99. */
    public void redefine(StoredFile file, Fdt fdt) {

        database.current().changeUnlogged(() -> {
            database.store().redefine(file, fdt);
            mark(LogRecord.Action.REDEFINED, file.number(), fdt.toString());
        });
        database.flush();
        database.current().log.describe(database.store().file(file.number()).orElseThrow());
    }

    /** Adds records and their segments to a file in service, all at once and durably; or gives response 77 or 99. */
    public void append(StoredFile file, List<StoredRecord> parts) {
        database.current().changeUnlogged(() -> {
            parts.forEach(part ->
                    database.current().count(file.write(part.isn(), part.compressed()), part.compressed().length));
            mark(LogRecord.Action.LOADED, file.number(), "");
        });
        database.flush();
    }

    private void mark(LogRecord.Action action, int file, String detail) {
        database.current().log.append(new LogRecord.Utility(clock.instant(), action, file, detail));
    }

    /** Notes a save in the log, and returns the first log that its regeneration needs; or gives response 77 or 99. */
    public int markSave(String name) {
        int firstLog = database.current().firstOpenLog();
        mark(LogRecord.Action.SAVED, 0, name);
        database.flush();
        return firstLog;
    }

    /** Notes a save that has been written to its end, so that its logs do not go without a warning; or gives response 77 or 99. */
    public void noteSave(int firstLog, boolean whole) {
        NeededLogs.note(database.store(), firstLog, whole);
        database.flush();
    }

    /**
     * Returns a snapshot of these files as they are now, or gives response 77 or 99.
     *
     * @param committed whether to leave out what open transactions have done, which the inverted lists cannot
     */
    public Snapshot snapshot(List<StoredFile> files, boolean committed) {
        database.require(!database.hasChanges() || database.checkpoint());
        return database.store().snapshot(files, committed);
    }

    /** Makes a logged change again, in a transaction that nobody else can see half done. */
    public void redo(Transaction transaction, LogRecord.Change change) {
        database.current().change(transaction, change.record(), change.before(), change.after());
    }

    /**
     * Commits what was redone.
     *
     * @param done how far the regeneration has come with this transaction
     */
    public void redo(Transaction transaction, LogRecord.End end, long done) {
        transaction.unused.addAll(end.unused());
        database.current().noteProgress(transaction, done);
        database.commit(transaction);
    }
}
