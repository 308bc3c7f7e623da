package rollcall.nucleus.server;

import java.util.Optional;
import rollcall.nucleus.command.CommandProcessor;
import rollcall.nucleus.command.Workspace;
import rollcall.nucleus.monitor.ReviewLink;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.utility.UtilityService;
import rollcall.svc.adatcp.Listener;
import rollcall.svc.router.CommandQueue;

/** What one running nucleus consists of. */
record Parts(
        Adarun adarun,
        Voice voice,
        Workspace workspace,
        CommandQueue queue,
        CommandProcessor processor,
        ExitPoints exits,
        ReviewLink review,
        UtilityService utilities,
        Optional<Listener> listener) {
    UserQueue users() {
        return workspace.users();
    }

    HoldQueue holds() {
        return workspace.holds();
    }

    DurableStore database() {
        return workspace.database();
    }
}
