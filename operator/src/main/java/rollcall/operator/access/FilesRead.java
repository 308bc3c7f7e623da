package rollcall.operator.access;

import java.util.HashSet;
import java.util.Set;

/** The files whose values a program, job or report has seen, and so may show. Thread-safe. */
public final class FilesRead {
    private final Set<FileId> files = new HashSet<>();
    /** What {@link #all} has last returned. */
    private Set<FileId> copy = Set.of();
    /** Most calls are on the file of the call before, and then take no lock. */
    private volatile FileId last = FileId.UNKNOWN;

    public void add(int database, int file) {
        FileId known = last;
        if (known.database() != database || known.file() != file) {
            add(new FileId(database, file));
        }
    }

    public synchronized void add(FileId file) {
        files.add(file);
        last = file;
    }
    /** The files so far. The set does not change. */
    public synchronized Set<FileId> all() {
        copy = copy.size() == files.size() ? copy : Set.copyOf(files);
        return copy;
    }
}
