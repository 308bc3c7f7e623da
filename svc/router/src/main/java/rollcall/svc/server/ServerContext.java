package rollcall.svc.server;

import java.time.Clock;
import java.util.List;
import rollcall.dispatcher.time.Timers;
import rollcall.operator.cards.Value;
import rollcall.operator.channel.Services;
import rollcall.operator.console.JobLog;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;

/**
 * What the address space gives a server.
 *
 * @param parameters what follows the module's name in {@code SERVER=}
 */
public record ServerContext(
        List<Value> parameters,
        SystemDirectory directory,
        JobLog log,
        Router router,
        Security security,
        Services services,
        Endpoints endpoints,
        Timers timers,
        Clock clock,
        ServerTask task) {}
