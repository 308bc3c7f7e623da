package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0205;
import static rollcall.nucleus.store.StoreMessages.RCL0207;

import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.message.NoticeException;

/** A database as a utility may use it, beside the users of its nucleus. Each refusal is a {@link NoticeException}. */
record Access(int databaseId, DurableStore database, FileUsers users) {
    StoredFile file(int number) {
        return database.store().file(number).orElseThrow(() -> new NoticeException(RCL0205.with(number, databaseId)));
    }

    void check(int number, boolean changing) {
        users.objection(number, changing).ifPresent(reason -> {
            throw inUse(number, reason);
        });
    }

    void checkUnread(StoredFile file) {
        if (database.store().hasSnapshotOf(file)) {
            throw inUse(file.number(), "another utility is reading it");
        }
    }

    static NoticeException inUse(int number, String reason) {
        return new NoticeException(RCL0207.with(number).detail(reason));
    }

    static NoticeException changedMeanwhile(int number, String job) {
        return inUse(number, "users have changed it meanwhile; F " + job + ",LOCKU=" + number + " keeps them out");
    }
}
