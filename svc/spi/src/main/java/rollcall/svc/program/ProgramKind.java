package rollcall.svc.program;

import java.nio.file.Path;

/** A kind of file in {@code loadlib/} that has programs, such as a jar. Thread-safe. */
public interface ProgramKind {
    /** Whether a file of this name is of this kind. */
    boolean claims(String fileName);

    /** Finds the programs of the file as it is now. A file that cannot be read has none, and says why in its problems. */
    ProgramFile read(Path file);
}
