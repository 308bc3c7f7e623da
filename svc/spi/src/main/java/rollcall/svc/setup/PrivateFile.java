package rollcall.svc.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import rollcall.storage.files.Disk;
import rollcall.storage.files.DiskFile;

/** Writes a file that only its owner may read, even for a moment. */
public final class PrivateFile {
    private PrivateFile() {}

    /** Gives the file new content, wholly or not at all, and returns when that is on disk. */
    public static void replace(Disk disk, Path file, byte[] content) throws IOException {
        Path part = file.resolveSibling("." + file.getFileName() + ".part");
        disk.delete(part);
        Files.createFile(part, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try (DiskFile out = disk.open(part)) {
            out.append(content, 0, content.length);
            out.sync();
        }
        disk.rename(part, file);
        disk.syncDirectory(Disk.directoryOf(file));
    }
}
