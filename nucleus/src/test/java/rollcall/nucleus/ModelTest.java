package rollcall.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.View;

/** Random transactions, checkpoints and crashes, beside a plain map of what should be there. */
class ModelTest {
    private static final Field.Single<String> ID = Field.text("AA", 8);
    private static final Field.Single<Long> NUMBER = Field.number("AV");
    private static final View VIEW = View.of(TestNucleus.FILE, ID, NUMBER);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void recordsAndIndexAgreeWithTheModel(long seed, @TempDir Path root) throws IOException {
        Random random = new Random(seed);
        try (TestNucleus nucleus = new TestNucleus(root, "ADARUN NISNHQ=100", "[]").start()) {
            Map<Long, Long> committed = new TreeMap<>();
            List<Map<Long, Optional<Long>>> open = List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());
            List<Database> users = Stream.of("A", "B", "C")
                    .map(name -> new Database(nucleus.user(name), 1))
                    .toList();
            for (int step = 0; step < 400; step++) {
                int who = random.nextInt(3);
                Database user = users.get(who);
                Map<Long, Optional<Long>> mine = open.get(who);
                List<Long> free = visible(committed, open).keySet().stream()
                        .filter(isn -> open.stream().noneMatch(other -> other != mine && other.containsKey(isn)))
                        .toList();
                long value = random.nextInt(600) - 300L;
                int action = random.nextInt(40);
                if (action < 8 || free.isEmpty()) {
                    mine.put(user.store(VIEW.newRow().with(ID, "K" + step).with(NUMBER, value)), Optional.of(value));
                } else if (action < 26) {
                    Row row = user.hold(VIEW, free.get(random.nextInt(free.size())))
                            .orElseThrow();
                    if (action < 22) {
                        user.update(row.with(NUMBER, value));
                    } else {
                        user.delete(row);
                    }
                    mine.put(row.isn(), action < 22 ? Optional.of(value) : Optional.empty());
                } else if (action < 33) {
                    user.commit();
                    committed = visible(committed, List.of(mine));
                    mine.clear();
                } else if (action < 37) {
                    user.backout();
                    mine.clear();
                } else if (action < 39) {
                    nucleus.modify("SYNCC");
                } else {
                    nucleus.modify("CANCEL");
                    nucleus.start();
                    users.forEach(Database::backout);
                    open.forEach(Map::clear);
                }
                assertThat(user.readBy(VIEW, NUMBER, value)
                                .map(row -> Map.entry(row.isn(), row.get(NUMBER)))
                                .toList())
                        .isEqualTo(visible(committed, open).entrySet().stream()
                                .filter(entry -> entry.getValue() >= value)
                                .sorted(Map.Entry.comparingByValue())
                                .toList());
            }
        }
    }

    private static Map<Long, Long> visible(Map<Long, Long> committed, List<Map<Long, Optional<Long>>> changes) {
        Map<Long, Long> visible = new TreeMap<>(committed);
        changes.forEach(
                change -> change.forEach((isn, value) -> visible.compute(isn, (key, old) -> value.orElse(null))));
        return visible;
    }
}
