package rollcall.products.review;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;

/** RVUAUT1 and RVUAUT2. The older is written each time, so the other still serves if the newer is spoilt. */
record Autostart(Disk disk, Path home) {
    private static final String HEADER = "* GENERATION ";

    /** Of those that exist. One that a user has written has no generation, and so goes by its time. */
    List<Path> newestFirst() throws IOException {
        List<Path> files = new ArrayList<>(Stream.of("RVUAUT1", "RVUAUT2")
                .map(home::resolve)
                .filter(Files::exists)
                .toList());
        if (files.size() == 2) {
            long first = generationOf(files.get(0));
            long second = generationOf(files.get(1));
            boolean byTime = first == 0 || second == 0 || first == second;
            if (byTime
                    ? Files.getLastModifiedTime(files.get(0)).compareTo(Files.getLastModifiedTime(files.get(1))) < 0
                    : first < second) {
                Collections.reverse(files);
            }
        }
        return files;
    }

    private static long generationOf(Path file) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
            String first = String.valueOf(lines.readLine());
            return first.matches("\\* GENERATION [0-9]{1,15}") ? Long.parseLong(first.substring(HEADER.length())) : 0;
        }
    }

    /** Returns the name of the one that it has written. */
    String write(List<String> cards) throws IOException {
        List<Path> files = newestFirst();
        long generation = 0;
        for (Path file : files) {
            generation = Math.max(generation, generationOf(file));
        }
        String name = !files.isEmpty() && files.get(0).endsWith("RVUAUT1") ? "RVUAUT2" : "RVUAUT1";
        AtomicFile.replace(
                disk,
                home.resolve(name),
                (HEADER + (generation + 1) + "\n" + String.join("\n", cards) + "\n").getBytes(UTF_8));
        return name;
    }
}
