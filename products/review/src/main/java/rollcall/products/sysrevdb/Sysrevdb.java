package rollcall.products.sysrevdb;

import static rollcall.products.review.ReviewMessages.RCL0704;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import rollcall.api.Attribute;
import rollcall.api.ConversationalProgram;
import rollcall.api.Screen;
import rollcall.api.Session;
import rollcall.api.Terminal;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.products.review.Reviews;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;

/** {@code *SYSREVDB [command]}. On a line-mode terminal it hands its command to Review. It keeps no state, so all users share one. */
public final class Sysrevdb implements ConversationalProgram {
    public static final String NAME = "SYSREVDB";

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

    private final Reviews reviews;
    private final Security security;
    private final Function<Session, Reviews.Waiting> waiting;

    public Sysrevdb(Reviews reviews, Security security, Function<Session, Reviews.Waiting> waiting) {
        this.reviews = reviews;
        this.security = security;
        this.waiting = waiting;
    }

    @Override
    public void run(Session session) {
        Terminal terminal = session.terminal();
        String request = CommandText.upperCased(terminal.read().strip());
        Optional<Reviews.Counter> first = reviews.all().stream().findFirst();
        if (first.isEmpty()) {
            terminal.write(RCL0704.with("no Review server is active; SERVER=(REVIEW,REVIEW) defines one")
                    .headline());
            return;
        }
        Visit visit = new Visit(
                session, waiting.apply(session), reviews, security, first.get().target());
        if (!terminal.info().hasScreen()) {
            visit.respond(request.isEmpty() ? "LR" : request).forEach(terminal::write);
            return;
        }
        for (CommandText command = CommandText.of(request); !command.verb().equals("FIN"); command = visit.takeJump()) {
            CommandText chosen = command;
            visit.attempt(() -> open(visit, chosen));
        }
    }

    private static void open(Visit visit, CommandText command) {
        String name = CommandText.unquoted(command.rest()).toUpperCase(Locale.ROOT);
        switch (command.verb()) {
            case "", "MENU" -> menu(visit);
            case "LR" -> new ReportLists(visit).definitions();
            case "LS" -> new ReportLists(visit).started();
            case "LH" -> new HistoryLists(visit).reports();
            case "ER" -> new ReportEditor(visit, name).run();
            case "VW" -> new ReportLists(visit).view(name);
            case "HUB" -> visit.goTo(new Value.Word(name).number(1, Router.MAX_ID, "the id"));
            default -> visit.command(command.verb() + " " + command.rest());
        }
    }

    private static void menu(Visit visit) {
        while (true) {
            Screen screen = visit.frame("Main Menu", "").text(5, 12, "Code        Function", Attribute.BRIGHT);
            for (int i = 0; i < MENU.size(); i++) {
                screen = screen.text(7 + i, 12, MENU.get(i));
            }
            if (visit.converse(screen, MENU).isEmpty()) {
                visit.jumpUnlessJumping("FIN");
                return;
            }
        }
    }
}
