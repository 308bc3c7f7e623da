package rollcall.products.review;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Disk;
import rollcall.storage.files.Encoder;

/** RVUALT: where each occurrence is kept until its Adabas file has it. There is a directory for each such file. Thread-safe. */
record AlternateHistory(Disk disk, Path directory) {
    private static final Pattern ADDRESS = Pattern.compile("([0-9]{1,5})\\.([0-9]{1,5})\\.([0-9]{1,3})");

    private Path directoryOf(HistoryFile.Address address) {
        return directory.resolve(address.database() + "." + address.file() + "." + address.svc());
    }

    void put(HistoryFile.Address address, Occurrence occurrence, byte[] data) throws IOException {
        AtomicFile.replace(
                disk,
                disk.createDirectories(directoryOf(address)).resolve(occurrence.id()),
                new Encoder()
                        .putHeader(HistoryFile.HEADER)
                        .putText(occurrence.report())
                        .putTime(occurrence.start())
                        .putTime(occurrence.stop())
                        .putBytes(data)
                        .toBytes());
    }

    /** All that anything has ever been put for. */
    List<HistoryFile.Address> addresses() throws IOException {
        return namesIn(directory).stream()
                .map(ADDRESS::matcher)
                .filter(Matcher::matches)
                .map(name -> new HistoryFile.Address(
                        Integer.parseInt(name.group(1)),
                        Integer.parseInt(name.group(2)),
                        Integer.parseInt(name.group(3))))
                .toList();
    }

    private static List<String> namesIn(Path parent) throws IOException {
        try (Stream<Path> files = Files.isDirectory(parent) ? Files.list(parent) : Stream.empty()) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    List<String> waiting(HistoryFile.Address address) throws IOException {
        return namesIn(directoryOf(address)).stream()
                .filter(name -> name.matches("[0-9a-f]{32}"))
                .toList();
    }

    void move(HistoryFile.Address address, String id, HistoryFile file) throws IOException {
        Path path = directoryOf(address).resolve(id);
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(path));
        try {
            if (!HistoryFile.HEADER.read(in, path)) {
                throw new IOException(path + " is damaged; remove it");
            }
            file.add(
                    new Occurrence(id, Decoder.text(in), Decoder.time(in), Decoder.time(in), 0, false),
                    Decoder.bytes(in),
                    List.of());
        } catch (BufferUnderflowException e) {
            throw new IOException(path + " is damaged; remove it", e);
        }
        disk.delete(path);
    }
}
