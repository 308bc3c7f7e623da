package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0203;
import static rollcall.nucleus.store.StoreMessages.RCL0205;
import static rollcall.nucleus.store.StoreMessages.RCL0222;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.hyper.Hyperexits;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.FilePasswords;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;

/** A utility's way to a database: its own, if nobody has it open, or else through the nucleus that has. For one thread. */
public abstract sealed class UtilityPort implements AutoCloseable {
    final SystemDirectory system;
    final int databaseId;
    final Hyperexits hyperexits;
    UtilityGuard guard = UtilityGuard.NONE;
    private boolean lostLog;
    private Runnable beforeRequest = () -> {};

    private UtilityPort(SystemDirectory system, int databaseId) {
        this.system = system;
        this.databaseId = databaseId;
        hyperexits = new Hyperexits(system.loadlib());
    }

    /** @throws NoticeException if the database cannot be had either way */
    public static UtilityPort open(SystemDirectory system, int databaseId) throws IOException {
        return open(system, databaseId, Purpose.UTILITY);
    }

    private static UtilityPort open(SystemDirectory system, int databaseId, Purpose purpose) throws IOException {
        OpeningLock opening = OpeningLock.take(system, databaseId);
        try (opening) {
            Optional<DurableStore> database = DurableStore.open(
                    system.disk(),
                    system.database(databaseId),
                    DurableStore.Policy.forUtility(purpose),
                    Clock.systemUTC());
            if (database.isPresent()) {
                return new Direct(system, databaseId, database.get());
            }
            return new ThroughNucleus(
                    system,
                    databaseId,
                    Connection.open(system.run(), Requests.serviceOf(databaseId))
                            .orElseThrow(() -> new NoticeException(RCL0203.with(databaseId))));
        }
    }

    /** Opens a database under a user's rights, with a warning if the database is new or had to be recovered. */
    public static UtilityPort open(
            SystemDirectory system, int databaseId, UtilityGuard guard, Consumer<String> warnings) throws IOException {
        return open(system, databaseId, Purpose.UTILITY, guard, warnings);
    }

    /** @param purpose has no effect while a nucleus has the database */
    public static UtilityPort open(
            SystemDirectory system, int databaseId, Purpose purpose, UtilityGuard guard, Consumer<String> warnings)
            throws IOException {
        if (!Files.isDirectory(system.database(databaseId))) {
            warnings.accept("database " + databaseId
                    + " is new; programs reach it once a SERVER runs a nucleus with that DBID");
        }
        UtilityPort port = open(system, databaseId, purpose);
        port.guard = guard;
        if (port instanceof Direct direct) {
            direct.database
                    .recovery()
                    .ifPresent(done -> warnings.accept("the database had not been closed; " + done.recordsReplayed()
                            + " change(s) were replayed, and " + done.transactionsBackedOut()
                            + " transaction(s) backed out"));
            direct.database.listen(new DurableStore.Listener() {
                @Override
                public void warn(Notice warning) {
                    port.lostLog |= warning.id().equals(RCL0222.id());
                    warning.lines().forEach(line -> warnings.accept(line.strip()));
                }
            });
        }
        return port;
    }

    /** Opens a database but never creates one, for a utility that has nothing to do in a new database. */
    public static UtilityPort openExisting(
            SystemDirectory system, int databaseId, UtilityGuard guard, Consumer<String> warnings) throws IOException {
        directoryOf(system, databaseId);
        return open(system, databaseId, guard, warnings);
    }

    /** @throws InputException if the system has no such database */
    public static Path directoryOf(SystemDirectory system, int databaseId) {
        if (!Files.isDirectory(system.database(databaseId))) {
            throw new InputException(
                    Location.of(system.root().toString()), "there is no database " + databaseId + " here");
        }
        return system.database(databaseId);
    }

    /** Has a nucleus that is running write out what it has for its logs. */
    public static void flushLogs(SystemDirectory system, int databaseId) throws IOException {
        Optional<Connection> connection = Connection.open(system.run(), Requests.serviceOf(databaseId));
        if (connection.isPresent()) {
            try (UtilityPort port = new ThroughNucleus(system, databaseId, connection.get())) {
                port.nucleus();
            }
        }
    }

    /** Sets a check that runs before each request, and may throw to end the utility. */
    public UtilityPort beforeEachRequest(Runnable check) {
        beforeRequest = check;
        return this;
    }

    abstract ByteBuffer exchange(char request, ByteBuffer body) throws IOException;

    ByteBuffer ask(char request, Encoder body) throws IOException {
        beforeRequest.run();
        guard.requireSession();
        return exchange(request, ByteBuffer.wrap(body.toBytes()));
    }

    /** See {@link Hyperexits#buildIn}. */
    public Fdt withHyperexits(Fdt fdt, Consumer<String> warnings) {
        return hyperexits.buildIn(fdt, warnings);
    }

    /** A layout with the defaults of the system, and the hyperdescriptors whose exits it has. */
    public Fdt asNewFile(Fdt fdt, Consumer<String> warnings) {
        return withHyperexits(Platform.in(system.parmlib()).applyTo(fdt), warnings);
    }

    /** Where the database lies, and so where there should be room for work files. */
    public Path directory() {
        return system.database(databaseId);
    }

    /** The job name of the nucleus, if one is running. */
    public Optional<String> nucleus() throws IOException {
        return Optional.of(Decoder.text(ask(Requests.JOB, new Encoder()))).filter(job -> !job.isEmpty());
    }

    /** Whether a salvage has given up a part of the protection log. */
    public boolean hasLostLog() {
        return lostLog;
    }

    /** Gives the store's free pages back to the disk, and returns its size before and after. No nucleus may have the database. */
    public Compaction compact() throws IOException {
        ByteBuffer sizes = ask(Requests.COMPACT, new Encoder());
        return new Compaction(sizes.getLong(), sizes.getLong());
    }

    /** The size of a store in bytes. */
    public record Compaction(long before, long after) {}

    public List<FileSummary> files() throws IOException {
        return Decoder.all(ask(Requests.FILES, new Encoder()), FileSummary::read);
    }

    /** @throws NoticeException if the file is not defined */
    public FileSummary file(int number) throws IOException {
        return files().stream()
                .filter(file -> file.number() == number)
                .findFirst()
                .orElseThrow(() -> new NoticeException(RCL0205.with(number, databaseId)));
    }

    /** Changes the passwords and protection levels that ADASCR keeps. */
    public FilePasswords changePasswords(Consumer<FilePasswords> change) throws IOException {
        byte[] before = Decoder.bytes(ask(Requests.PASSWORDS, new Encoder()));
        FilePasswords passwords = new FilePasswords(before);
        change.accept(passwords);
        ask(Requests.SET_PASSWORDS, new Encoder().putBytes(before).putBytes(passwords.encode()));
        return passwords;
    }

    /** Puts what is staged in service, and deletes some files, in one step. */
    void install(LogRecord.Action action, List<Integer> deleted, Optional<byte[]> restorePoint) throws IOException {
        deleted.forEach(file -> guard.admitFile(file, true));
        ask(
                Requests.INSTALL,
                new Encoder()
                        .putText(action.name())
                        .putAll(deleted, Encoder::putInt)
                        .putImage(restorePoint));
    }

    @Override
    public abstract void close();

    private static final class Direct extends UtilityPort {
        private final DurableStore database;
        private final UtilitySession session;

        Direct(SystemDirectory system, int databaseId, DurableStore database) {
            super(system, databaseId);
            this.database = database;
            session = new UtilitySession(new Access(databaseId, database, FileUsers.NONE), "");
        }

        @Override
        ByteBuffer exchange(char request, ByteBuffer body) {
            return session.handle(request, body);
        }

        @Override
        public void close() {
            try (database) {
                session.close();
            }
        }
    }

    private static final class ThroughNucleus extends UtilityPort {
        private final Connection connection;

        ThroughNucleus(SystemDirectory system, int databaseId, Connection connection) {
            super(system, databaseId);
            this.connection = connection;
        }

        @Override
        ByteBuffer exchange(char request, ByteBuffer body) throws IOException {
            connection.send(request, body);
            Frame reply = connection.receive();
            if (reply.type() == Requests.REFUSAL) {
                throw new NoticeException(Notice.parse(reply.text().lines().toList()));
            }
            return reply.body();
        }

        @Override
        public void close() {
            connection.close();
        }
    }
}
