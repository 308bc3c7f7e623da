package rollcall.products.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** The lines of one report, kept in a temporary file until all reports of a pass are whole. */
final class Spool implements Consumer<String>, AutoCloseable {
    private final FileChannel file;
    private final Writer writer;

    Spool() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("rollcall-report", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        writer = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(file), UTF_8));
    }

    @Override
    public void accept(String line) {
        try {
            writer.append(line).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void replay(Consumer<String> lines) throws IOException {
        writer.flush();
        new BufferedReader(Channels.newReader(file.position(0), UTF_8)).lines().forEach(lines);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
