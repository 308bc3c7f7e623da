package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Transaction;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;
import rollcall.testing.disk.SimulatedDisk;

class GroupCommitTest implements DurableStore.Listener {
    private static final int USERS = 100;

    private final SimulatedDisk disk = new SimulatedDisk(1);
    private final List<String> answers = new ArrayList<>();
    private DurableStore database;
    private GroupCommit commits;

    @BeforeEach
    void open(@TempDir Path home) throws IOException {
        database = DurableStore.open(disk, home, DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC())
                .orElseThrow();
        commits = new GroupCommit(database, "ADANUC", Optional.of(new Doorbell()));
        database.listen(this);
    }

    @AfterEach
    void close() {
        commits.close();
        database.abandon();
    }

    @Override
    public void durableUpTo(long position) {
        commits.durableUpTo(position);
    }

    @Override
    public void wentBack(ResponseCode response, String cause) {
        commits.refuseAll(response);
    }

    private void logAndWait(String user) {
        database.note(new Transaction(user, "JOB"), false, new byte[1]);
        waitOnly(user);
    }

    private void waitOnly(String user) {
        commits.add(new Caller("JOB", user), response -> answers.add(user + " " + response.code()));
    }

    private void advanceUntil(String... expected) {
        await().pollInSameThread().pollInterval(Duration.ofMillis(1)).untilAsserted(() -> {
            commits.advance(USERS);
            assertThat(answers).containsExactly(expected);
        });
    }

    @Test
    void theCallsThatArriveDuringOneSyncShareTheNext() {
        long before = database.counters().logSyncs();
        logAndWait("A");
        logAndWait("B");
        commits.advance(USERS);
        logAndWait("C");
        logAndWait("D");
        advanceUntil("A 0", "B 0", "C 0", "D 0");
        assertThat(database.counters().logSyncs() - before).isEqualTo(2);
    }

    @Test
    void aCallThatHasLoggedNothingNeedsNoSync() {
        long before = database.counters().logSyncs();
        waitOnly("A");
        commits.advance(USERS);
        assertThat(answers).containsExactly("A 0");
        assertThat(database.counters().logSyncs()).isEqualTo(before);
    }

    @Test
    void aFailureOnTheOtherThreadRefusesItsGroupAndTheNext() {
        logAndWait("A");
        disk.failOnceAfter(1);
        commits.advance(USERS);
        logAndWait("B");
        advanceUntil("A 77", "B 77");
        assertThat(database.isWritable()).isFalse();
    }

    @Test
    void closingAnswersOnlyTheCallsOfTheSyncThatHasBegun() {
        logAndWait("A");
        commits.advance(USERS);
        logAndWait("B");
        commits.close();
        assertThat(answers).containsExactly("A 0");
    }
}
