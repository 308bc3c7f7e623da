package rollcall.nucleus.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** The operating system's page cache is the buffer pool, so Review shows how much of the store is mapped in. */
public final class PageCache {
    private static final Path MAPPINGS = Path.of("/proc/self/smaps");

    private PageCache() {}

    /** KiB of a database's store that this process has in memory; empty where the operating system does not tell. It is slow. */
    public static OptionalLong resident(Path database) {
        try (BufferedReader lines = Files.newBufferedReader(MAPPINGS, ISO_8859_1)) {
            String store = new String(
                    database.toRealPath().resolve("data.mdb").toString().getBytes(UTF_8), ISO_8859_1);
            boolean inStore = false;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                inStore |= line.endsWith(store);
                if (inStore && line.startsWith("Rss:")) {
                    return OptionalLong.of(Long.parseLong(line.replaceAll("[^0-9]", "")));
                }
            }
            return OptionalLong.empty();
        } catch (IOException e) {
            return OptionalLong.empty();
        }
    }
}
