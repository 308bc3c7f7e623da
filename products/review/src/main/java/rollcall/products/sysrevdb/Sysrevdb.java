package rollcall.products.sysrevdb;

import static rollcall.products.review.ReviewMessages.RCL0704;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rollcall.api.Attribute;
import rollcall.api.Screen;
import rollcall.api.Terminal;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.products.review.Review;
import rollcall.svc.program.SystemSession;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;

/** {@code *SYSREVDB [command]}. On a line-mode terminal it hands its command to Review. It keeps no state, so all users share one. */
final class Sysrevdb {
    static final String NAME = "SYSREVDB";

    private static final List<String> MENU = List.of(
            "LR          List Report Definitions",
            "LS          List Started Reports",
            "LH          List History Reports",
            "ER name     Edit Report",
            "VW name     View Report",
            "CLIENT ON   Turn client reporting on, or OFF",
            "GENAUTO     Write the autostart cards again",
            "GENCARD     Write the definitions as cards for the batch",
            "HUB id      Go to another hub or local database",
            "HELP        List Review's other commands",
            "FIN         Leave");

    private final ServerTable servers;
    private final Security security;

    Sysrevdb(ServerTable servers, Security security) {
        this.servers = servers;
        this.security = security;
    }

    void run(SystemSession session) {
        Terminal terminal = session.terminal();
        String request = CommandText.upperCased(terminal.read().strip());
        Optional<ServerHandle<Review>> first = servers.up(Review.class).stream().findFirst();
        if (first.isEmpty()) {
            terminal.write(RCL0704.with("no Review server is active; SERVER=(REVIEW,REVIEW) defines one")
                    .headline());
            return;
        }
        Dialogue dialogue = new Dialogue(session, servers, security, ReviewTarget.of(first.get()));
        if (!terminal.info().hasScreen()) {
            dialogue.respond(request.isEmpty() ? "LR" : request).forEach(terminal::write);
            return;
        }
        for (CommandText command = CommandText.of(request);
                !command.verb().equals("FIN");
                command = dialogue.takeJump()) {
            CommandText chosen = command;
            dialogue.attempt(() -> open(dialogue, chosen));
        }
    }

    private static void open(Dialogue dialogue, CommandText command) {
        String name = CommandText.unquoted(command.rest()).toUpperCase(Locale.ROOT);
        switch (command.verb()) {
            case "", "MENU" -> menu(dialogue);
            case "LR" -> new ReportLists(dialogue).definitions();
            case "LS" -> new ReportLists(dialogue).started();
            case "LH" -> new HistoryLists(dialogue).reports();
            case "ER" -> new ReportEditor(dialogue, name).run();
            case "VW" -> new ReportLists(dialogue).view(name);
            case "HUB" -> dialogue.goTo(new Value.Word(name).number(1, Router.MAX_ID, "the id"));
            default -> dialogue.command(command.verb() + " " + command.rest());
        }
    }

    private static void menu(Dialogue dialogue) {
        while (true) {
            Screen screen = dialogue.frame("Main Menu", "").text(5, 12, "Code        Function", Attribute.BRIGHT);
            for (int i = 0; i < MENU.size(); i++) {
                screen = screen.text(7 + i, 12, MENU.get(i));
            }
            if (dialogue.converse(screen, MENU).isEmpty()) {
                dialogue.jumpUnlessJumping("FIN");
                return;
            }
        }
    }
}
