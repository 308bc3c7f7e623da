package rollcall.svc.server;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import rollcall.dispatcher.time.Timers;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.Value;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.JobLog;
import rollcall.storage.pool.BufferPool;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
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
        ServerTable servers,
        BufferPool adabasPool,
        Security security,
        CommandRouter commands,
        Services services,
        Endpoints endpoints,
        Timers timers,
        Clock clock,
        ServerTask task) {

    /** The member of parmlib that {@code SERVER=(name,module[,member])} names, or else the standard one. */
    public String member(String module, String standard) {
        Value given = new Value.Sublist(parameters)
                .positions(1, "SERVER=(name," + module + ",member)")
                .get(0);
        return given.isOmitted() ? standard : given.name("the member");
    }

    /** For the server's own direct calls, under the user of its started task. It blocks, so it is not for the server's task. */
    public LinkRoutine link() {
        String user = security.startedUser(log.name());
        Caller caller = new Caller(log.name(), user)
                .identify(Optional.of(Identity.named(user)))
                .inJob(log.id())
                .asServer();
        return new LinkRoutine(router, adabasPool, caller, new BlockingHost());
    }

    /** Offers something to the rest of the address space until this server ends. Returns false if another server does. */
    public <T> boolean offer(Class<T> type, int id, T offered) {
        return servers.handle(type, id).offer(task, offered, () -> {});
    }
}
