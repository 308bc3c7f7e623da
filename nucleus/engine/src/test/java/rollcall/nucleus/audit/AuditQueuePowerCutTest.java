package rollcall.nucleus.audit;
import static org.assertj.core.api.Assertions.assertThat;
import rollcall.storage.files.Disk;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.testing.disk.PowerCuts;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.store.StoredFile;
import java.util.HashMap;
import rollcall.nucleus.transaction.Transaction;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.log.LogKind;
import java.time.Clock;
import rollcall.nucleus.fdt.FdtParser;
import java.time.Instant;
import java.util.stream.LongStream;
import rollcall.testing.disk.SimulatedDisk;
import java.util.HashSet;
import rollcall.storage.files.LogReader;
import rollcall.nucleus.log.LoggedCommand;
import java.io.IOException;
import java.util.Set;
import java.util.List;
import java.time.ZoneOffset;
import rollcall.testing.disk.NeededSyncs;
import java.util.Map;
import rollcall.nucleus.transaction.DurableStore;
import java.util.ArrayList;
import org.junit.jupiter.api.Tag;

/** After a power cut and a restart, the queue has each stored change once, and tells truly how its transaction has ended. */
class AuditQueuePowerCutTest {
private static final int FILE = 11;
private static final int SESSIONS = 3;
private static final int TRANSACTIONS = 6;

/** So small that a file takes two or three transactions. */
private static final long CAPACITY = 3000;

private static final Clock CLOCK = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);

/** Each transaction adds one record. The first session is killed, the second ends in order, and the last goes on until the cut. */
private static final class Sessions implements PowerCuts.Trial {
final Path home; final Random random; final long seed;

Sessions(Path directory, long seed) throws IOException {
home = directory.resolve("db"); this.seed = seed; random = new Random(seed);
try (DurableStore database = open(Disk.local())) { database.maintenance().define(database.maintenance().stage(FILE, FdtParser.parse("1,AA,1,A"))); }
}

private DurableStore open(Disk disk) throws IOException { return DurableStore.open(disk, home, DurableStore.Policy.FOR_UTILITIES, CLOCK).orElseThrow(); }

@Override public void work(SimulatedDisk disk) throws IOException {
for (int session = 0; session < SESSIONS; session++) {
DurableStore database = open(disk);
try {
AuditQueue queue = new AuditQueue(disk, home, 2, CAPACITY, database, CLOCK);
try {
database.enlist(queue);
if (session == 1 && seed % 2 == 1) { disk.failOnceAfter(random.nextInt(20)); }
for (int number = 1; number <= TRANSACTIONS; number++) { change(database, queue, (long) session * TRANSACTIONS + number); }
} finally { if (session == 1 || disk.isCut()) { queue.close(true); } }
} catch (IOException e) { if (seed % 2 == 0) { throw e; } }
finally { database.abandon(); }
}
}

private void change(DurableStore database, AuditQueue queue, long isn) {
queue.maintain(true);
if (queue.failure().isPresent() || (!database.isWritable() && !database.checkpoint())) { return; }
StoredFile file = database.store().file(FILE).orElseThrow();
Transaction transaction = new Transaction("USER", "JOB");
database.write(transaction, file, isn, new FileRecord(file.fdt()), file.largeValues());
queue.add(new AuditRecord.Command(queue.nextSerial(), AuditRecord.Type.INSERT, transaction.id(), false, false, new LoggedCommand(LoggedCommand.Kind.COMMAND).put(Slot.ISN, isn), List.of()), file);
if (random.nextBoolean()) { queue.maintain(false); }
database.commit(transaction);
if (random.nextInt(3) > 0) { database.sync(); }
}

@Override public void check(SimulatedDisk disk) throws IOException {
try (DurableStore database = open(disk)) {
AuditQueue queue = new AuditQueue(disk, home, 2, CAPACITY, database, CLOCK);
queue.close(true);
StoredFile file = database.store().file(FILE).orElseThrow();

assertThat(committedIn(queue.directory)).containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, (long) SESSIONS * TRANSACTIONS).filter(isn -> file.read(isn) != null).boxed().toList());
}
}
}

/** Reads the queue as the Audit Server would, which passes over a record that it has had before. */
private static List<Long> committedIn(Path queue) throws IOException {
Set<AuditRecord.Serial> seen = new HashSet<>();
Map<Long, Long> open = new HashMap<>();
List<Long> committed = new ArrayList<>();
for (int number : LogKind.AUDIT.numbers(queue)) {
LogReader.replay(LogKind.AUDIT.header(), LogKind.AUDIT.path(queue, number), 0, body -> {
AuditRecord record = AuditRecord.decode(body);
if (record instanceof AuditRecord.Command command && seen.add(command.serial())) { assertThat(open.put(command.transaction(), command.command().number(Slot.ISN))).as("an open transaction of that number").isNull(); }
else if (record instanceof AuditRecord.End end && seen.add(end.serial())) {
Long isn = open.remove(end.transaction());
if (end.committed()) { committed.add(isn); }
}
});
}
assertThat(open).as("transactions without an end").isEmpty();
return committed;
}

@Test @Tag("slow") void eachStoredChangeIsInTheQueueOnceAsCommitted() throws Exception { new PowerCuts(Sessions::new).sweep(PowerCuts.SEEDS); }

@Test @Tag("slow") void eachSyncIsNeeded() throws Exception { NeededSyncs.assertEachPreventsALoss(new PowerCuts(Sessions::new), "AuditQueue"); }
}
