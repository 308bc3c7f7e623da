package rollcall.nucleus.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class ExternalSortTest {
    /** Of few values, so that many share a long beginning or differ only in their length. */
    @Provide
    Arbitrary<List<byte[]>> items() {
        return Arbitraries.oneOf(
                        Arbitraries.of((byte) 0, (byte) 0, (byte) 0, (byte) -1)
                                .array(byte[].class)
                                .ofMaxSize(17),
                        Arbitraries.bytes().array(byte[].class))
                .list();
    }

    @Property(tries = 100, seed = "1")
    void itSortsAsMemoryDoesAndLeavesNoFile(
            @ForAll("items") List<byte[]> items, @ForAll @IntRange(min = 1, max = 3000) int memory) throws IOException {
        Path directory = Files.createTempDirectory("sort");
        List<byte[]> sorted = new ArrayList<>();
        try (ExternalSort sort = new ExternalSort(directory, memory)) {
            for (byte[] item : items) {
                sort.add(item);
            }
            for (byte[] item = sort.next(); item != null; item = sort.next()) {
                sorted.add(item);
            }
        }
        Files.delete(directory);
        assertThat(sorted)
                .containsExactlyElementsOf(
                        items.stream().sorted(Arrays::compareUnsigned).toList());
    }
}
