package rollcall.svc.batch;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** The files of one run, which are committed and closed together. */
public final class OpenFiles implements AutoCloseable {
    private final List<InputStream> inputs = new ArrayList<>();
    private final List<OutputFile> outputs = new ArrayList<>();
    private final List<Path> replaced = new ArrayList<>();
    private final List<Path> named;

    public OpenFiles() {
        this(List.of());
    }

    /** @param named all that the run may use; one that is there twice cannot be written */
    public OpenFiles(List<Path> named) {
        this.named = named;
    }

    /** @param label what to call it in messages */
    public InputStream read(Path path, String label) throws IOException {
        if (Files.isDirectory(path) || !Files.exists(path)) {
            throw new InputException(
                    Location.of(label), Files.exists(path) ? "it is a directory" : "no such file or directory");
        }
        inputs.add(new FileInputStream(path.toFile()));
        return inputs.get(inputs.size() - 1);
    }

    public OutputStream write(Path path, boolean append) throws IOException {
        if (!append && (Files.isRegularFile(path) || !Files.exists(path))) {
            replaced.add(path);
            if (countIn(replaced, path) > 1 || countIn(named, path) > 1) {
                throw new IOException(path + ": it is named twice, so that writing it would lose its other contents");
            }
        }
        outputs.add(new OutputFile(path, append));
        return outputs.get(outputs.size() - 1).stream();
    }

    private static int countIn(List<Path> paths, Path path) throws IOException {
        int count = 0;
        for (Path other : paths) {
            count += isSame(path, other) ? 1 : 0;
        }
        return count;
    }

    /** Whether two paths lead to one file, which need not exist yet. */
    public static boolean isSame(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    /** Gives a file new content, wholly or not at all, and returns when that is on disk. */
    public static void replace(Path path, byte[] content) throws IOException {
        try (OpenFiles files = new OpenFiles()) {
            files.write(path, false).write(content);
            files.commit();
        }
    }

    public void commit() throws IOException {
        for (OutputFile output : outputs) {
            output.commit();
        }
    }

    /** Drops what was not committed. */
    @Override
    public void close() throws IOException {
        for (InputStream input : inputs) {
            input.close();
        }
        for (OutputFile output : outputs) {
            output.close();
        }
    }
}
