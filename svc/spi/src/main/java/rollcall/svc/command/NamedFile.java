package rollcall.svc.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.OpenFiles;

/** A file that the command line names; a hyphen is standard input or output. */
public record NamedFile(Invocation rollcall, OpenFiles files, String name) implements DataSet {
    public static final String STANDARD = "-";

    @Override
    public String label() {
        return name.equals(STANDARD) ? "standard input" : name;
    }

    @Override
    public InputStream read() throws IOException {
        InputStream bytes = name.equals(STANDARD) ? rollcall.in : files.read(Path.of(name), name);
        return new Progress(
                bytes,
                name.equals(STANDARD) ? 0 : Files.size(Path.of(name)),
                rollcall.err,
                rollcall.atTerminal,
                System::nanoTime);
    }

    @Override
    public OutputStream write() throws IOException {
        return name.equals(STANDARD) ? rollcall.rawOut : files.write(Path.of(name), false);
    }

    @Override
    public Optional<Path> path() {
        return Optional.of(name).filter(any -> !name.equals(STANDARD)).map(Path::of);
    }
}
