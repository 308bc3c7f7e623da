package rollcall.smarts.tn3270;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import rollcall.operator.command.CommandRouter;
import rollcall.smarts.terminal.Terminals;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** {@code SERVER=(name,TN3270[,member])}: a listener configured by a member of parmlib, by default {@code TN3270}. */
public final class Tn3270Module implements ServerModule {
    public static final String NAME = "TN3270";

    final Terminals terminals;
    final CommandRouter commands;

    /** Those who are logged on, through any listener. */
    final Set<String> users = ConcurrentHashMap.newKeySet();

    public Tn3270Module(Terminals terminals, CommandRouter commands) {
        this.terminals = terminals;
        this.commands = commands;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        String member = context.member(NAME, NAME);
        Tn3270Settings settings = Tn3270Settings.read(
                context.directory().member(member),
                context.directory().root(),
                warning -> context.log().wto(RCL0005.with(warning)));
        return Tn3270Server.listening(this, context, settings, member.toLowerCase(Locale.ROOT));
    }
}
