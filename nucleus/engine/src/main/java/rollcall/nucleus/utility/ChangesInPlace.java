package rollcall.nucleus.utility;

import java.util.List;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;

/** The changes of a file that need no copy of it, and so cost no more in a large file than in a small one. */
final class ChangesInPlace {
    static final String ISN = "ISN";

    private final Access access;
    private final DurableStore database;
    private final String job;

    ChangesInPlace(Access access, String job) {
        this.access = access;
        this.job = job;
        database = access.database();
    }

    /** @param withIt changes the store further, in the same checkpoint */
    void redefine(int number, String before, Fdt after, Runnable withIt) {
        StoredFile file = toChange(number, before, 0);
        access.checkUnread(file);
        new LoadedReferences(access).checkPrimaryKeys(file, after);
        if (after.descriptors().size() < file.fdt().descriptors().size()) {
            database.store().checkPages(file);
        }
        if (after.descriptors().size() > file.fdt().descriptors().size()) {
            database.store().requireRoomFor(number, after);
        }
        withIt.run();
        database.maintenance().redefine(file, after);
    }

    private StoredFile toChange(int number, String layout, long bytes) {
        database.requireRoom(bytes);
        StoredFile file = access.file(number);
        access.check(number, true);
        if (!file.fdt().toString().equals(layout)) {
            throw Access.inUse(number, "another utility has changed its layout meanwhile");
        }
        return file;
    }

    /** What a new record shares with the file: {@link #ISN}, the name of a unique descriptor, or nothing. */
    String conflict(int number, StoredRecord part) {
        StoredFile file = access.file(number);
        if (file.image(part.isn()) != null) {
            return ISN;
        }
        return Isns.isValid(part.isn())
                ? file.duplicateIn(part.isn(), file.expand(part.compressed()))
                        .map(FieldDefinition::name)
                        .orElse("")
                : "";
    }

    void append(int number, String layout, List<StoredRecord> parts) {
        StoredFile file = toChange(
                number,
                layout,
                parts.stream().mapToLong(part -> part.compressed().length).sum());
        if (parts.stream().anyMatch(part -> !conflict(number, part).isEmpty())) {
            throw Access.changedMeanwhile(number, job);
        }
        new LoadedReferences(access).check(file, parts);
        database.maintenance().append(file, parts);
    }
}
