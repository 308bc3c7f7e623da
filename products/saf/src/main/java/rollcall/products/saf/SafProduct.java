package rollcall.products.saf;

import java.io.IOException;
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
        return new SafSecurity(directory, clock, log, () -> {});
    }

    @Override
    public Security forUtility(SystemDirectory directory) throws IOException {
        Optional<Connection> server = Connection.open(directory.run(), SafSecurity.SERVICE);
        SafSecurity security = new SafSecurity(
                directory,
                Clock.system(ZoneId.systemDefault()),
                notice -> log(notice, server, directory),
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
        try {
            if (server.isPresent()) {
                server.get().send('L', notice.toString());
                server.get().receive();
                return;
            }
        } catch (IOException e) {
            // It has just ended.
        }
        new SpoolFile(directory, "SAFPRINT").append(List.of(Instant.now() + " " + notice), any -> {});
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
