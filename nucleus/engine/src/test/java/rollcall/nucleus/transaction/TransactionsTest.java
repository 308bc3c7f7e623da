package rollcall.nucleus.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.AdabasException;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.svc.router.LinkRoutine;

class TransactionsTest {
    private static final Field.Single<String> ID = Field.text("AA", 8);
    private static final Field.Single<Long> BALANCE = Field.number("AV");
    private static final View ACCOUNTS = View.of(TestNucleus.FILE, ID, BALANCE);

    private TestNucleus nucleus;
    private Database ann;
    private Database bob;

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        nucleus = new TestNucleus(
                        root,
                        "ADARUN TT=10,NU=20,NH=20,NISNHQ=15,NPLOG=2,PLOGSIZE=16,LBP=90000",
                        "{'AA':'A','AV':100}\n{'AA':'B','AV':200}")
                .start();
        ann = new Database(nucleus.user("ANN"), 1);
        bob = new Database(nucleus.user("BOB"), 1);
    }

    @AfterEach
    void stop() {
        nucleus.close();
    }

    private static void set(Database database, long isn, long balance) {
        database.update(database.hold(ACCOUNTS, isn).orElseThrow().with(BALANCE, balance));
    }

    private long balance(long isn) {
        return new Database(nucleus.user("READER"), 1)
                .read(ACCOUNTS, isn)
                .orElseThrow()
                .get(BALANCE);
    }

    private static String failureOf(Runnable call) {
        AdabasException e = catchThrowableOfType(AdabasException.class, call::run);
        return e.response() + "/" + e.subcode();
    }

    private Path log() throws IOException {
        try (Stream<Path> logs = Files.list(nucleus.directory.database(1).resolve("plog"))) {
            return logs.filter(file -> file.toString().endsWith(".plog"))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }
    }

    @Test
    void othersSeeAnUncommittedChangeUntilItIsBackedOut() {
        set(ann, 1, 5);
        ann.delete(ann.read(ACCOUNTS, 2).orElseThrow());
        long added = ann.store(ACCOUNTS.newRow().with(ID, "C"));
        assertThat(balance(1)).isEqualTo(5);
        ann.backout();
        assertThat(List.of(balance(1), balance(2))).containsExactly(100L, 200L);
        assertThat(bob.read(ACCOUNTS, added)).isEmpty();
        assertThat(bob.count(ACCOUNTS, BALANCE.is(5L).or(ID.is("C")))).isZero();
    }

    @Test
    void aWaiterGetsTheRecordAsItsHolderLeftIt() {
        set(ann, 1, 5);
        assertThat(failureOf(() -> bob.holdNoWait(ACCOUNTS, 1))).isEqualTo("145/2");
        nucleus.meanwhile = () -> {
            assertThat(nucleus.modify("DHQ")).containsPattern("ADAN07 .* 11 +1 +JOB +ANN +1");
            assertThat(nucleus.modify("DUQ")).containsPattern("ADAN11 .*BOB .*WAITING");
            set(ann, 1, 6);
            ann.commit();
        };
        assertThat(bob.hold(ACCOUNTS, 1).orElseThrow().get(BALANCE)).isEqualTo(6);
    }

    @Test
    void aDeadlockIsRefusedToWhoeverWouldCloseIt() {
        set(ann, 1, 5);
        set(bob, 2, 5);
        nucleus.meanwhile = () -> {
            assertThat(failureOf(() -> ann.hold(ACCOUNTS, 2))).isEqualTo("145/9");
            ann.backout();
        };
        assertThat(bob.hold(ACCOUNTS, 1).orElseThrow().get(BALANCE)).isEqualTo(100);
    }

    @Test
    void aUniqueValueStaysTakenUntilItsRemovalIsCommitted() {
        ann.delete(ann.read(ACCOUNTS, 1).orElseThrow());
        assertThat(failureOf(() -> bob.store(ACCOUNTS.newRow().with(ID, "A")))).isEqualTo("98/0");
        ann.commit();
        assertThat(bob.store(ACCOUNTS.newRow().with(ID, "A"))).isEqualTo(3);
    }

    @Test
    void aTransactionThatOutlastsTtIsBackedOut() {
        set(ann, 1, 5);
        nucleus.clock.addAndGet(Duration.ofSeconds(11).toNanos());
        nucleus.settle();
        assertThat(nucleus.console).anyMatch(line -> line.matches("RCL0209 00001 .* user ANN .*"));
        assertThat(failureOf(ann::commit)).isEqualTo("9/2");
        assertThat(balance(1)).isEqualTo(100);
    }

    @Test
    void theTablesHaveTheirLimits() {
        IntStream.range(0, 15).forEach(i -> ann.store(ACCOUNTS.newRow().with(ID, "N" + i)));
        assertThat(failureOf(() -> ann.hold(ACCOUNTS, 1))).isEqualTo("47/0");
        IntStream.range(0, 5).forEach(i -> bob.store(ACCOUNTS.newRow().with(ID, "M" + i)));
        assertThat(failureOf(() -> bob.hold(ACCOUNTS, 1))).isEqualTo("145/1");
        IntStream.range(0, 18).forEach(i -> balance(1));
        assertThat(failureOf(() -> balance(1))).isEqualTo("72/0");
    }

    @Test
    void releaseKeepsTheHoldsOfChangedRecords() {
        LinkRoutine link = nucleus.user("CY");
        set(new Database(link, 1), 1, 5);
        link.call(block("HI").isn(2));
        assertThat(link.call(block("RI"))).isEqualTo(2);
        assertThat(bob.holdNoWait(ACCOUNTS, 2)).isPresent();
        assertThat(link.call(block("CL"))).isZero();
        assertThat(bob.holdNoWait(ACCOUNTS, 1).orElseThrow().get(BALANCE)).isEqualTo(5);
    }

    @Test
    void adaendLetsAnOpenTransactionFinishButAdmitsNobodyElse() {
        assertThat(String.join("\n", nucleus.console))
                .containsSubsequence(
                        "RCL0005 Warning: parmlib/ADARUN line 1: LBP has no effect",
                        "ADAN03 00001",
                        "ADAN01",
                        "ADAN02");
        set(ann, 1, 5);
        assertThat(nucleus.modify("ADAEND"))
                .containsSubsequence("ADAN51", "ADAN42")
                .doesNotContain("ADAM97");
        assertThat(failureOf(() -> bob.read(ACCOUNTS, 1))).isEqualTo("148/3");
        ann.commit();
        assertThat(nucleus.console).anyMatch(line -> line.startsWith("ADAM97"));
        assertThat(failureOf(() -> bob.read(ACCOUNTS, 1))).isEqualTo("148/0");
        nucleus.start();
        assertThat(nucleus.console).noneMatch(line -> line.startsWith("RCL0208"));
        assertThat(balance(1)).isEqualTo(5);
    }

    @Test
    void displaysCountRealEvents() {
        set(ann, 1, 5);
        ann.commit();
        assertThat(nucleus.modify("DSTAT")).contains("ADAN17", "Commands=3", "A1=1 ET=1 L4=1", "Commits=1");
        assertThat(nucleus.modify("DPARM")).containsPattern("ADAN16 .* NISNHQ +15");
        assertThat(nucleus.modify("NONSENSE")).contains("ADAN43");
    }

    @Test
    void aRestartKeepsWhatWasCommittedAndUndoesWhatACheckpointCaughtOpen() throws IOException {
        set(ann, 1, 5);
        assertThat(nucleus.modify("SYNCC")).contains("ADAN41");
        set(bob, 2, 6);
        bob.commit();
        assertThat(nucleus.modify("CANCEL")).contains("ADAM99");
        Files.write(log(), new byte[] {0, 0, 1, 0, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7}, StandardOpenOption.APPEND);
        nucleus.start();
        assertThat(nucleus.console)
                .anyMatch(line -> line.matches("RCL0208 .* 1 change\\(s\\) replayed, 1 transaction\\(s\\) backed out"));
        assertThat(List.of(balance(1), balance(2))).containsExactly(100L, 6L);
        assertThat(failureOf(ann::commit)).isEqualTo("9/66");
    }

    @Test
    void damageInTheMiddleOfTheLogIsNamedAndNeverSkipped() throws IOException {
        long start = Files.size(log());
        set(ann, 1, 5);
        ann.commit();
        nucleus.modify("CANCEL");
        byte[] bytes = Files.readAllBytes(log());
        bytes[(int) start + 1]++;
        Files.write(log(), bytes);
        assertThatThrownBy(nucleus::start).hasMessageContainingAll("RCL0202", "damaged at offset " + start);
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        nucleus.modify("HALT");
        byte[] bytes = Files.readAllBytes(log());
        bytes[7] = 9;
        Files.write(log(), bytes);
        assertThatThrownBy(nucleus::start).hasMessageContainingAll("RCL0201", ".plog has format version 9");
    }

    @Test
    void aDamagedStoreIsRefused() throws IOException {
        nucleus.modify("HALT");
        Files.write(nucleus.directory.database(1).resolve("data.mdb"), new byte[16384]);
        assertThatThrownBy(nucleus::start).hasMessageContaining("RCL0204");
    }

    @Test
    void fullLogsAreSwitchedAndOnlyTheNewestKept() throws IOException {
        for (int i = 0; i < 200; i++) {
            for (int change = 0; change < 20; change++) {
                set(ann, 1, i);
            }
            ann.commit();
        }
        nucleus.modify("CANCEL");
        assertThat(LogKind.PROTECTION.numbers(nucleus.directory.database(1)))
                .hasSize(2)
                .doesNotContain(1);
        nucleus.start();
        assertThat(balance(1)).isEqualTo(199);
    }

    @Test
    void aWrongCardNamesItsLine() throws IOException {
        nucleus.modify("HALT");
        Files.writeString(nucleus.directory.parmlib().resolve("ADARUN"), "ADARUN PROG=ADANUC\nADARUN NU=5");
        assertThatThrownBy(nucleus::start)
                .hasMessageEndingWith("parmlib/ADARUN line 2: NU must be a number from 20 to 16777215");
    }
}
