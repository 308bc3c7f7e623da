package rollcall.smarts.loader;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import rollcall.svc.program.ProgramFile;

/** One version of one file in {@code loadlib/} that has programs. Another version is another object. */
final class LibraryFile {
    /** Tells one version of a file or directory from the next. */
    record Stamp(FileTime modified, long size, String identity, boolean executable) {
        /** Empty if it is not there. */
        static Optional<Stamp> of(Path file) {
            try {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                return Optional.of(new Stamp(
                        attributes.lastModifiedTime(),
                        attributes.size(),
                        String.valueOf(attributes.fileKey()),
                        attributes.isRegularFile() && Files.isExecutable(file)));
            } catch (IOException e) {
                return Optional.empty();
            }
        }
    }

    final Stamp stamp;
    final ProgramFile content;
    private final Path file;

    LibraryFile(Path file, Stamp stamp, ProgramFile content) {
        this.file = file;
        this.stamp = stamp;
        this.content = content;
    }

    boolean hasChanged() {
        return !Stamp.of(file).equals(Optional.of(stamp));
    }

    String label() {
        return ProgramFile.labelOf(file);
    }
}
