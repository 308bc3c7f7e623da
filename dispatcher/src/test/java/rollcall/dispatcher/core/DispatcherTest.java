package rollcall.dispatcher.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DispatcherTest {
    private static final Placement PINNED = new Placement("DEFAULT", "DEFAULT", 0, false, 1);

    @Test
    void storageSurvivesRollingIntoAnotherThread() throws IOException {
        try (Rig rig = new Rig(Dispatcher::running, 3, 4, 1000)) {
            List<Rig.Counter> users = IntStream.range(0, 500)
                    .mapToObj(i -> rig.start(40, i % 2 == 0, WaitReason.INPUT, Placement.DEFAULT))
                    .toList();
            await().pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(1))
                    .atMost(Duration.ofSeconds(60))
                    .until(() -> {
                        users.forEach(user -> user.tib.wake());
                        return users.stream().allMatch(user -> user.ended);
                    });
            assertThat(users).allMatch(user -> user.done == 40 && user.fault.isEmpty());
            assertThat(users).filteredOn(user -> user.threadsSeen.size() > 1).hasSizeGreaterThan(450);
            assertThat(rig.rollBuffer.inUse()).isZero();
        }
    }

    @Test
    void nobodyIsRolledOutUntilTheirThreadIsNeeded() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 2, 10)) {
            Rig.Counter first = rig.start(9, false, WaitReason.INPUT, Placement.DEFAULT);
            Rig.Counter second = rig.start(9, true, WaitReason.INPUT, Placement.DEFAULT);
            rig.settle();
            first.tib.wake();
            rig.settle();
            assertThat(rig.rollSpace.rollouts()).isZero();
            rig.start(9, false, WaitReason.INPUT, Placement.DEFAULT);
            rig.settle();
            assertThat(rig.displays.storageOf(second.tib))
                    .as("the one that waited longest")
                    .isEqualTo("BUFFER");
            assertThat(rig.displays.storageOf(first.tib)).startsWith("THREAD-");
        }
    }

    @Test
    void fullRollSpaceRefusesANewcomerAndCostsOneUserTheirProgram() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 1, 1)) {
            List<Rig.Counter> users = IntStream.range(0, 3)
                    .mapToObj(i -> rig.start(2, false, WaitReason.INPUT, Placement.DEFAULT))
                    .toList();
            rig.settle();
            for (Rig.Counter user : users) {
                user.tib.wake();
                rig.settle();
            }
            assertThat(users).extracting(user -> user.fault).containsExactly("", "ROL0010", "ROL0011");
            assertThat(rig.console).contains("ROL0002 TID 2 no rollout slots available");
        }
    }

    @Test
    void usersOfOneSizeTakeTurnsInAFullRollBuffer() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 1, 1)) {
            List<Rig.Counter> users = IntStream.of(9, 1, 9)
                    .mapToObj(steps -> {
                        Rig.Counter user = rig.start(steps, false, WaitReason.INPUT, Placement.DEFAULT);
                        rig.settle();
                        return user;
                    })
                    .toList();
            for (int turn = 0; turn < 16; turn++) {
                users.get(turn % 2 * 2).tib.wake();
                rig.settle();
            }
            assertThat(users).allMatch(user -> user.ended && user.fault.isEmpty());
            assertThat(rig.rollSpace.rollouts()).isGreaterThan(10);
        }
    }

    @Test
    void aThreadThatIsOneTooManyIsGivenUpAlsoAmongUsersOfOneSize() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 2, 10)) {
            List<Rig.Counter> users = IntStream.of(9, 1, 9, 1, 9)
                    .mapToObj(steps -> rig.start(steps, false, WaitReason.INPUT, Placement.DEFAULT))
                    .toList();
            rig.settle();
            long before = rig.region.allocatedBytes();
            rig.dispatcher.threadGroups().modify(Rig.threads("DEFAULT", 1), rig.log);
            users.get(0).tib.wake();
            rig.settle();
            assertThat(rig.region.allocatedBytes()).isLessThan(before);
            assertThat(users.get(0).done).isEqualTo(2);
        }
    }

    @Test
    void aRollDataSetThatCannotBeWrittenCostsOneUserTheirProgram(@TempDir Path roll) throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 1, 1, roll, List.of(8192L))) {
            List<Rig.Counter> users = IntStream.range(0, 2)
                    .mapToObj(i -> rig.start(2, false, WaitReason.INPUT, Placement.DEFAULT))
                    .toList();
            rig.settle();
            rig.rollSpace.close();
            for (Rig.Counter user : users) {
                user.tib.wake();
                rig.settle();
            }
            assertThat(users).extracting(user -> user.fault).containsExactly("", "ROL0014");
            assertThat(rig.console).contains("ROL0009 TID 2 logic error during roll-out");
        }
    }

    @Test
    void aDeletedGroupWaitsForItsLastProgram() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 1, 1)) {
            long before = rig.region.allocatedBytes();
            rig.dispatcher.threadGroups().add(Rig.threads("EXTRA", 2), rig.log);
            rig.dispatcher.taskGroups().add(new TaskGroupSpec("SIDE", 1, 10, 16), rig.log);
            Placement placement = new Placement("SIDE", "EXTRA", 0, true, 1);
            Rig.Counter user = rig.start(2, true, WaitReason.INPUT, placement);
            rig.settle();
            rig.console.clear();
            rig.dispatcher.threadGroups().delete("EXTRA", rig.log);
            rig.dispatcher.taskGroups().delete("SIDE", rig.log);
            assertThatThrownBy(() -> rig.start(1, false, WaitReason.INPUT, placement))
                    .hasMessageStartingWith("DIS0009");
            user.tib.wake();
            rig.settle();
            assertThat(rig.console)
                    .containsExactly(
                            "DIS0003 Thread group EXTRA quiescing, waiting for 1 users",
                            "DIS0014 Task group SIDE delete requested, waiting for 1 users",
                            "DIS0004 Thread group EXTRA deleted successfully",
                            "DIS0015 Task group SIDE deleted successfully");
            assertThat(rig.region.allocatedBytes()).isEqualTo(before);
        }
    }

    @Test
    void aProgramThatGetsItsRecordGoesBeforeNewInput() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 1, 2, 10)) {
            Rig.Counter typist = rig.start(2, false, WaitReason.INPUT, Placement.DEFAULT);
            Rig.Counter holder = rig.start(2, false, WaitReason.HOLD, Placement.DEFAULT);
            rig.settle();
            typist.tib.wake();
            holder.tib.wake();
            Task task = rig.dispatcher.stepper().activeTasks().get(0);
            rig.dispatcher.stepper().step(task);
            assertThat(rig.dispatcher.stepper().tibOf(task)).contains(holder.tib);
        }
    }

    @Test
    void aHigherTaskGroupGetsMoreOfTheThreadsThatBothWant() throws IOException {
        try (Rig rig = new Rig(Dispatcher::stepped, 2, 1, 100)) {
            rig.dispatcher.taskGroups().add(new TaskGroupSpec("LOW", 2, 10, 16), rig.log);
            List<Rig.Counter> users = IntStream.range(0, 20)
                    .mapToObj(i -> rig.start(
                            10_000,
                            false,
                            WaitReason.TURN,
                            new Placement(i < 10 ? "LOW" : "DEFAULT", "DEFAULT", 0, true, 1)))
                    .toList();
            for (int i = 0; i < 2000; i++) {
                rig.dispatcher.stepper().activeTasks().forEach(rig.dispatcher.stepper()::step);
            }
            assertThat(users.get(0).done).isPositive();
            assertThat(users.get(19).done).isGreaterThan(3 * users.get(0).done);
        }
    }

    @Property(seed = "5", tries = 150)
    void inAnyOrderOfMovesEveryProgramEndsWithItsOwnBytes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        try (Rig rig = new Rig(Dispatcher::stepped, 1 + random.nextInt(4), 1 + random.nextInt(4), 100)) {
            Stepper stepper = rig.dispatcher.stepper();
            List<Rig.Counter> users = new ArrayList<>();
            for (int i = 0; i < 10; i++) {
                Placement placement = i < 3 ? PINNED : new Placement("DEFAULT", "DEFAULT", 0, true, random.nextInt(4));
                users.add(rig.start(
                        5, random.nextBoolean(), random.nextBoolean() ? WaitReason.TURN : WaitReason.INPUT, placement));
            }
            for (int move = 0; move < 20_000 && !users.stream().allMatch(user -> user.ended); move++) {
                List<Task> tasks = stepper.activeTasks();
                int choice = random.nextInt(50);
                if (choice == 0) {
                    rig.dispatcher.threadGroups().modify(Rig.threads("DEFAULT", 1 + random.nextInt(4)), rig.log);
                } else if (choice == 1) {
                    rig.dispatcher.taskGroups().modify("DEFAULT", 1 + random.nextInt(4), OptionalInt.empty(), rig.log);
                } else if (choice < 15 || tasks.isEmpty()) {
                    users.get(random.nextInt(users.size())).tib.wake();
                } else {
                    stepper.step(tasks.get(random.nextInt(tasks.size())));
                }
                assertThat(stepper.activeTasks().stream()
                                .flatMap(task -> stepper.tibOf(task).stream())
                                .map(Tib::threadNumber))
                        .doesNotHaveDuplicates();
            }
            assertThat(users).allMatch(user -> user.ended && user.done == 5 && user.fault.isEmpty());
            assertThat(users.subList(0, 3)).as("not relocatable").allMatch(user -> user.threadsSeen.size() == 1);
            assertThat(rig.rollBuffer.inUse()).isZero();
        }
    }

    @Property(seed = "6", tries = 100)
    void priorityGoesFirstButNobodyStarves(
            @ForAll @Size(min = 2, max = 12) List<@IntRange(max = 3) Integer> priorities) {
        ReadyList<Integer> list = new ReadyList<>(4);
        IntStream.range(0, priorities.size()).forEach(i -> list.add(i, priorities.get(i)));
        int[] served = new int[priorities.size()];
        for (int turn = 0; turn < 125 * priorities.size(); turn++) {
            int next = list.poll();
            if (turn == 0) {
                assertThat(next).isEqualTo(priorities.indexOf(Collections.max(priorities)));
            }
            served[next]++;
            list.add(next, priorities.get(next));
        }
        assertThat(served).doesNotContain(0);
    }
}
