package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.storage.files.Disk;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** A to-do list has the lines that were acknowledged, and after a power cut never a line that nobody has added. */
class WaitingListsTest {
    private static final int LINES = 6;
    private static final int CLEARED_AFTER = 2;

    private static String line(int number) {
        return "MOVE ORDERS 123" + number;
    }

    private static List<String> linesOf(Path list) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        if (Files.exists(list)) {
            WaitingLists.copy(list, text);
        }
        return text.toString(UTF_8).lines().toList();
    }

    private static final class Adding implements PowerCuts.Trial {
        final Path list;
        final long seed;
        final List<String> certain = new ArrayList<>();
        final List<String> possible = new ArrayList<>();

        Adding(Path directory, long seed) {
            list = directory.resolve("P.A.todo");
            this.seed = seed;
        }

        @Override
        public void work(SimulatedDisk disk) {
            if (seed % 2 == 1) {
                disk.failOnceAfter(new SplittableRandom(seed).nextInt(40));
            }
            WaitingLists lists = new WaitingLists(disk);
            for (int number = 1; number <= LINES && !disk.isCut(); number++) {
                try {
                    possible.add(line(number));
                    lists.add(list, line(number));
                    certain.add(line(number));
                    if (number == CLEARED_AFTER) {
                        certain.clear();
                        WaitingLists.delete(disk, list);
                        possible.clear();
                    }
                } catch (IOException e) {
                    assertThat(disk.isCut() || seed % 2 == 1).as(e.toString()).isTrue();
                }
            }
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            new WaitingLists(disk).add(list, line(0));
            certain.add(line(0));
            possible.add(line(0));
            assertThat(linesOf(list)).containsAll(certain).isSubsetOf(possible).doesNotHaveDuplicates();
        }
    }

    @Test
    void aListHasWhatWasAddedAndNothingElse() throws Exception {
        new PowerCuts(Adding::new).sweep(PowerCuts.SEEDS);
    }

    @Test
    void eachSyncIsNeeded() throws Exception {
        NeededSyncs.assertEachPreventsALoss(new PowerCuts(Adding::new), "");
    }

    @Test
    void aListInPlainTextIsContinued(@TempDir Path directory) throws IOException {
        Path list = Files.writeString(directory.resolve("P.A.todo"), line(1) + "\n");
        new WaitingLists(Disk.local()).add(list, line(2));
        assertThat(linesOf(list)).containsExactly(line(1), line(2));
    }
}
