package rollcall.nucleus.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.Caller;

class HoldQueueTest {
    private static final Limits LIMITS = new Limits(20, 20, 20, 1, 1, null, false, false);

    private record Wish(RecordId record, HoldMode mode) {}

    @Property(seed = "21", tries = 300)
    void holdsNeverConflictAndEveryWaiterIsServedInTheEnd(@ForAll long seed) {
        Random random = new Random(seed);
        HoldQueue holds = new HoldQueue(LIMITS, () -> 0);
        List<UserSession> users = IntStream.range(0, 5)
                .mapToObj(i -> new UserSession(new Caller("JOB", "U" + i), i, null, null))
                .toList();
        Map<UserSession, Wish> waiting = new HashMap<>();
        for (int step = 0; step < 200 || !waiting.isEmpty(); step++) {
            assertThat(waiting.size()).as("somebody can always move").isLessThan(users.size());
            assertThat(step)
                    .as("those who are not waiting have ended their transactions, yet others still wait")
                    .isLessThan(1000);
            UserSession user = users.get(random.nextInt(users.size()));
            Wish wish = new Wish(
                    new RecordId(1, random.nextInt(3)),
                    List.of(HoldMode.CALL, HoldMode.SHARED, HoldMode.EXCLUSIVE).get(random.nextInt(3)));
            if (waiting.containsKey(user)) {
                if (step < 200 && random.nextInt(10) == 0) {
                    holds.endWait(user);
                    waiting.remove(user);
                }
            } else if (step >= 200 || random.nextInt(4) == 0) {
                holds.releaseAll(user);
            } else if (holds.isAvailable(user, wish.record(), wish.mode())) {
                holds.take(user, wish.record(), wish.mode(), 0);
            } else if (catchThrowableOfType(
                            ResponseException.class, () -> holds.await(user, wish.record(), wish.mode()))
                    == null) {
                waiting.put(user, wish);
            }
            for (Optional<UserSession> next = holds.nextResumed(); next.isPresent(); next = holds.nextResumed()) {
                Wish granted = waiting.remove(next.get());
                assertThat(holds.isAvailable(next.get(), granted.record(), granted.mode()))
                        .isTrue();
                holds.take(next.get(), granted.record(), granted.mode(), 0);
            }
            if (users.stream().anyMatch(other -> other.holdsExclusively(wish.record()))) {
                assertThat(users)
                        .filteredOn(other -> other.holds(wish.record()))
                        .hasSize(1);
            }
        }
        users.forEach(holds::releaseAll);
        assertThat(holds.size()).isZero();
    }
}
