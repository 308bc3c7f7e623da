package rollcall.svc.adatcp;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.ControlBlock;
import rollcall.svc.security.Security;
import rollcall.testing.wire.WireClient;

/** Closes what a test has opened, the last first. */
abstract class AdatcpTestBase {
    @TempDir
    Path root;

    EchoDatabase database;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    /** Starts the database, and returns its port. */
    int listen(String cards) {
        database = keep(new EchoDatabase(root, cards, Security.NONE));
        return database.port();
    }

    WireClient connected() throws IOException {
        return keep(WireClient.connected(database.port()));
    }

    WireClient unconnected() throws IOException {
        return keep(WireClient.to(database.port(), ByteOrder.BIG_ENDIAN));
    }

    static ControlBlock block(String command) {
        return new ControlBlock().command(command).database(EchoDatabase.ID);
    }
}
