package rollcall.dispatcher.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import rollcall.dispatcher.enq.ResourceTable;

class ResourceTableTest {
    @Property(seed = "7", tries = 50)
    void aWriterIsAloneAndTheFirstInLineIsNeverKeptWaiting(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 1, 1);
                ResourceTable table = new ResourceTable(rig.log)) {
            List<Tib> tibs = IntStream.range(0, 5)
                    .mapToObj(
                            i -> rig.dispatcher.tibs().allocate(tid -> "T", "U").orElseThrow())
                    .toList();
            Map<Tib, ResourceTable.Request> line = new LinkedHashMap<>();
            Set<Tib> writers = new HashSet<>();
            for (int step = 0; step < 200; step++) {
                Tib tib = tibs.get(random.nextInt(tibs.size()));
                if (line.remove(tib) != null) {
                    writers.remove(tib);
                    table.deq(tib, "PGM", "R");
                } else {
                    line.put(tib, table.enq(tib, "PGM", "R", random.nextBoolean() && writers.add(tib)));
                }
                List<Tib> order = List.copyOf(line.keySet());
                long readersAtTheHead = order.stream()
                        .takeWhile(owner -> !writers.contains(owner))
                        .count();
                for (int i = 0; i < order.size(); i++) {
                    assertThat(line.get(order.get(i)).isGranted()).isEqualTo(i < Math.max(1, readersAtTheHead));
                }
            }
        }
    }
}
