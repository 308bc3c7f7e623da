package rollcall.products.racf;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.message.Notice;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.command.DeckParameters;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.NamedFile;
import rollcall.svc.command.Subcommand;
import rollcall.svc.command.UserOption;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;

@Command(
        name = "racf",
        description = {
            "Run RACF commands, all or none of them, whether the system is up or down.",
            "The owner of DIR may do everything; --user runs them under that user's authority."
        },
        footer = "%nExample: echo 'LISTUSER *' | rollcall racf mysystem -")
public final class RacfCommand implements Callable<Integer>, Subcommand {
    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DeckParameters cards;

    @Mixin
    private UserOption user;

    @Override
    public Integer call() throws IOException {
        String file = cards.file().orElseThrow(() -> cards.missing(""));
        SystemDirectory system = cards.directory.system();
        try (OpenFiles files = new OpenFiles()) {
            RacfDeck deck = new RacfDeck(new NamedFile(rollcall, files, file).deck());
            deck.run(new RepositoryFile(system), user.logOnIfGiven(system, rollcall), Instant.now(), rollcall::warn)
                    .forEach(line -> rollcall.out.println(Notice.withoutControls(line)));
            rollcall.err.println(deck.size() + " command(s) done.");
        }
        if (!system.hasMember(SecurityProduct.MEMBER)) {
            rollcall.warn("the repository has no effect, since there is no parmlib/" + SecurityProduct.MEMBER);
        }
        return 0;
    }

    @Override
    public int position() {
        return 300;
    }
}
