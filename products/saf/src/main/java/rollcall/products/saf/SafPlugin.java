package rollcall.products.saf;

import java.util.List;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.program.DisplayMenu;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.security.Security;

/** Offers the subprograms of Natural SAF Security, and {@code *SYSAAF} on a system that has security. */
public final class SafPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        for (String name :
                List.of("NSFNPAS", "NSFNPASZ", "NSFNPAX", "NSFNAPC", "NSFNRES", "NSFNREX", "NSFNINF", "NSFADM")) {
            registry.addSubprogram(name, (session, area) -> session.guard().call(name, area));
        }
        if (host.security().isOn()) {
            registry.addProgram("SYSAAF", ProgramCode.of(menu(host.security())::run));
        }
    }

    /** The user's rights decide which commands they may enter. */
    private static DisplayMenu menu(Security security) {
        return new DisplayMenu(
                "SYSAAF",
                "SAF security services",
                security.displays().stream()
                        .map(display -> new DisplayMenu.Display(display.code(), display.title(), display.table()))
                        .toList(),
                "SREST restarts the server, SUSTAT user shows one user, and SHELP the rest.",
                (request, session) -> security.server()
                        .map(job -> session.operator().command("F " + job + ",SAF " + request))
                        .orElse(List.of("The security server is down.")));
    }
}
