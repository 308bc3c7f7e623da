package rollcall.products.audit;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** {@code SERVER=(name,AUDIT[,member])}: an Audit Server defined by a member of parmlib, by default {@code AUDIT}. */
public final class AuditModule implements ServerModule {
    @Override
    public String name() {
        return "AUDIT";
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        String member = context.member(name(), name());
        return new AuditServer(
                context,
                () -> AuditDeck.read(
                        context.directory().member(member),
                        warning -> context.log().wto(RCL0005.with(warning))));
    }
}
