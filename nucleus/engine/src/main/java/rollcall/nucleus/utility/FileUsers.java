package rollcall.nucleus.utility;

import java.util.Optional;

/** What the users of a running nucleus have against a utility. */
@FunctionalInterface
public interface FileUsers {
    FileUsers NONE = (file, replacing) -> Optional.empty();

    /** Why the file may not be read now, or not replaced. */
    Optional<String> objection(int file, boolean replacing);
}
