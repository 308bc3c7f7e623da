package rollcall.svc.setup;

import java.io.IOException;
import java.util.Locale;
import rollcall.svc.server.SystemDirectory;

/** Adds to the daemon of a system, and gives the system one if it has none. */
public final class DaemonCards {
    private static final String MEMBER = "DDCARD";
    private static final String SERVER = """
            * The daemon has services that the other servers need, so it starts first.
            SERVER=(DAEMON,SYSCO)
            *
            """;

    private DaemonCards() {}

    /** Whether some card begins so. */
    public static boolean has(SystemDirectory directory, String start) {
        return directory.hasMember(MEMBER)
                && directory.member(MEMBER).cards().stream()
                        .anyMatch(card ->
                                card.text().strip().toUpperCase(Locale.ROOT).startsWith(start));
    }

    public static void add(SystemDirectory directory, String cards) throws IOException {
        Parmlib.append(
                directory, MEMBER, (directory.hasMember(MEMBER) ? "" : "* The services of the daemon.\n") + cards);
        if (directory.member(Parmlib.SYSPARM).cards().stream()
                .noneMatch(card -> card.text().matches("(?i)[^*]*,SYSCO\\b.*"))) {
            Parmlib.addBeforeNucleus(directory, SERVER);
        }
    }
}
