package rollcall.nucleus.utility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcall.nucleus.store.StoreMessages.RCL0203;
import static rollcall.nucleus.store.StoreMessages.RCL0205;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;

/** A utility's way to a database: its own, if nobody has it open, or else through the nucleus that has. For one thread. */
public abstract sealed class UtilityPort implements AutoCloseable {
    final int databaseId;

    private UtilityPort(int databaseId) {
        this.databaseId = databaseId;
    }

    /** @throws NoticeException if the database cannot be had either way */
    public static UtilityPort open(SystemDirectory directory, int databaseId) throws IOException {
        Optional<DurableStore> database =
                DurableStore.open(directory.database(databaseId), DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC());
        if (database.isPresent()) {
            return new Direct(databaseId, database.get());
        }
        return new ThroughNucleus(
                databaseId,
                Connection.open(directory.run(), Requests.serviceOf(databaseId))
                        .orElseThrow(() -> new NoticeException(RCL0203.with(databaseId))));
    }

    /** What opening the database had to do, if its last session did not end normally. */
    public Optional<DurableStore.Recovery> recovery() {
        return this instanceof Direct direct ? direct.database.recovery() : Optional.empty();
    }

    abstract ByteBuffer ask(char request, ByteBuffer body) throws IOException;

    String askAbout(char request, int file) throws IOException {
        return UTF_8.decode(ask(request, ByteBuffer.allocate(Integer.BYTES).putInt(0, file)))
                .toString();
    }

    /** The layout that a file has now. */
    public Fdt layoutOf(int file) throws IOException {
        String source = askAbout(Requests.DESCRIBE, file);
        if (source.isEmpty()) {
            throw new NoticeException(RCL0205.with(file, databaseId).detail("--layout defines it"));
        }
        return FdtParser.parse(source);
    }

    @Override
    public abstract void close();

    private static final class Direct extends UtilityPort {
        private final DurableStore database;
        private final UtilitySession session;

        Direct(int databaseId, DurableStore database) {
            super(databaseId);
            this.database = database;
            session = new UtilitySession(databaseId, database, FileUsers.NONE);
        }

        @Override
        ByteBuffer ask(char request, ByteBuffer body) {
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

        ThroughNucleus(int databaseId, Connection connection) {
            super(databaseId);
            this.connection = connection;
        }

        @Override
        ByteBuffer ask(char request, ByteBuffer body) throws IOException {
            connection.send(request, body);
            Frame reply = connection.receive();
            if (reply.type() == Requests.REFUSAL) {
                List<String> lines = reply.text().lines().toList();
                String[] headline = lines.get(0).split(" ", 2);
                throw new NoticeException(new Notice(headline[0], headline[1], lines.subList(1, lines.size())));
            }
            return reply.body();
        }

        @Override
        public void close() {
            connection.close();
        }
    }
}
