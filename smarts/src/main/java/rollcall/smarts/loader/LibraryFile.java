package rollcall.smarts.loader;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** One version of one file in {@code loadlib/} that has programs. Guarded by the library. */
abstract sealed class LibraryFile permits LibraryJar, NativeFile {
    /** Tells one version of a file from the next. */
    record Stamp(FileTime modified, long size, String identity, boolean executable) {
        static Stamp of(Path file) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(
                    attributes.lastModifiedTime(),
                    attributes.size(),
                    String.valueOf(attributes.fileKey()),
                    attributes.isRegularFile() && Files.isExecutable(file));
        }
    }

    final Path file;
    final Stamp stamp;
    /** Without a version, so that a new one needs no new profile. */
    final String library;
    /** Why it, or a program in it, cannot be used. */
    final List<String> problems = new ArrayList<>();

    LibraryFile(Path file, Stamp stamp) {
        this.file = file;
        this.stamp = stamp;
        String name = file.getFileName().toString();
        library = isJar(name)
                ? name.toUpperCase(Locale.ROOT)
                        .replaceFirst("(-[0-9].*)?\\.JAR$", "")
                        .replaceAll("[^A-Z0-9$#@-]", "-")
                : "SYSTEM";
    }

    static boolean mayHavePrograms(String fileName) {
        return isJar(fileName) || NativeFile.isOne(fileName);
    }

    static LibraryFile of(Path file, Stamp stamp) {
        return isJar(file.getFileName().toString()) ? new LibraryJar(file, stamp) : new NativeFile(file, stamp);
    }

    private static boolean isJar(String fileName) {
        return fileName.toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    final String label() {
        return "loadlib/" + file.getFileName();
    }

    abstract Set<String> programs();

    /** The problems that could be why a program of this name is missing. */
    abstract Stream<String> problemsAbout(String name);

    /**
     * @param afresh whether to read the file again even if it is loaded
     * @throws NoticeException ABS0011
     */
    abstract Code load(String name, ApiLoader api, boolean afresh);
}
