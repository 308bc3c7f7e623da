package rollcall.nucleus.command;

import java.util.OptionalInt;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.session.Profile;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.FilePasswords;
import rollcall.svc.router.Call;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.DatabaseGuard;

/** What a call must pass before it is executed: the security product, and then the file's password. */
final class Protection {
    private final DatabaseGuard guard;
    private final DurableStore database;
    private byte[] encoded = StoredValues.NULL;
    private FilePasswords passwords = new FilePasswords(encoded);

    Protection(DatabaseGuard guard, DurableStore database) {
        this.guard = guard;
        this.database = database;
    }

    /** Gives response 200 to 202 unless the call may go on. Either way, its password goes no further. */
    void admit(Call call) {
        if (guard == DatabaseGuard.NONE && !hasPasswords()) {
            return;
        }
        String given = hasPasswords() ? call.block().additions3() : "";
        try {
            refuse(guard.refusal(call));
            if (call.command().usesFile()) {
                requirePassword(call, call.block().file(), call.command().mayChangeRecords());
            }
            for (int file : OtherFiles.of(call)) {
                call.block().additions3(given);
                refuse(guard.refusalOfReading(call, file));
                requirePassword(call, file, false);
            }
        } finally {
            call.block().additions3("");
        }
    }

    private boolean hasPasswords() {
        return database.store().get(Store.Item.PASSWORDS).length > 0;
    }

    private void requirePassword(Call call, int file, boolean changing) {
        if (hasPasswords()) {
            current().require(file, changing, call.block().additions3());
        }
    }

    /** Checks the right to each file that an OP takes for exclusive use, since that keeps others from it. */
    void admit(Call call, Profile profile) {
        profile.files()
                .forEach((file, usage) -> refuse(
                        usage.isExclusive()
                                ? guard.refusalOfExclusiveUse(call, Math.max(0, file))
                                : OptionalInt.empty()));
        if (guard != DatabaseGuard.NONE) {
            call.block().additions3("");
        }
    }

    private static void refuse(OptionalInt subcode) {
        if (subcode.isPresent()) {
            throw new ResponseException(ResponseCode.SECURITY_VIOLATION, subcode.getAsInt());
        }
    }

    private FilePasswords current() {
        if (encoded != database.store().get(Store.Item.PASSWORDS)) {
            encoded = database.store().get(Store.Item.PASSWORDS);
            passwords = new FilePasswords(encoded);
        }
        return passwords;
    }
}
