package rollcall.svc.security;

import java.util.OptionalInt;
import rollcall.svc.router.Call;

/** Stands before one database. For its server's task. */
public interface DatabaseGuard {
    DatabaseGuard NONE = new DatabaseGuard() {};
    /** The SVC in the names of resources, unless ADARUN gives one. */
    int STANDARD_SVC = 249;

    /** The subcode of response 200, if the call is refused. It may supply the file's password. */
    default OptionalInt refusal(Call call) {
        return OptionalInt.empty();
    }

    /** The subcode with which to refuse a search that reads a further file, if any. It may supply that file's password. */
    default OptionalInt refusalOfReading(Call call, int file) {
        return OptionalInt.empty();
    }

    /** The subcode with which to refuse an OP that takes a file for itself, if any; file 0 stands for all. */
    default OptionalInt refusalOfExclusiveUse(Call call, int file) {
        return OptionalInt.empty();
    }

    /** @throws NoticeException if the user may not enter this verb */
    default void admitCommand(String user, String verb) {}
}
