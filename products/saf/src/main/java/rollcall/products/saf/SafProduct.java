package rollcall.products.saf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import rollcall.operator.channel.Connection;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.remote.RemoteConsole;
import rollcall.svc.security.Security;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SpoolFile;
import rollcall.svc.server.SystemDirectory;

/** SAF security, as the address space and the command line find it. */
public final class SafProduct implements SecurityProduct {
    @Override
    public Security forAddressSpace(SystemDirectory directory, Clock clock, MessageSink log) throws IOException {
        return new SafSecurity(directory, clock, log, any -> false, () -> {});
    }

    @Override
    public Security forUtility(SystemDirectory directory) throws IOException {
        Optional<Connection> server = Connection.open(directory.run(), SafSecurity.SERVICE);
        SafSecurity security = new SafSecurity(
                directory,
                Clock.system(ZoneId.systemDefault()),
                notice -> log(notice, server, directory),
                event -> send(server, SafSecurity.EVENT, event.encode()),
                () -> server.ifPresent(Connection::close));
        try (RemoteConsole system = server.isPresent()
                ? null
                : RemoteConsole.connect(directory.run()).orElse(null)) {
            if (system == null) {
                security.restart(any -> {});
            }
        }
        return security;
    }

    /** With no server to take it, a violation still leaves its trace. */
    private static void log(Notice notice, Optional<Connection> server, SystemDirectory directory) {
        if (!send(server, SafSecurity.MESSAGE, notice.toString().getBytes(StandardCharsets.UTF_8))) {
            new SpoolFile(directory, "SAFPRINT").append(List.of(Instant.now() + " " + notice), any -> {});
        }
    }

    /** Returns whether a server has taken the frame. */
    private static boolean send(Optional<Connection> server, char type, byte[] body) {
        try {
            if (server.isPresent()) {
                server.get().send(type, ByteBuffer.wrap(body));
                server.get().receive();
            }
            return server.isPresent();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void secure(SystemDirectory directory) throws IOException {
        SecureSystem.secure(directory);
    }

    @Override
    public void administer(SystemDirectory directory, String commands) throws IOException {
        SecureSystem.administer(directory, commands);
    }
}
