package rollcall.products.archive;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Parameter;
import rollcall.operator.command.Verbs;
import rollcall.svc.server.DaemonService;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerTable;
import rollcall.svc.server.SystemDirectory;

/** {@code PRODUCT=ADR}: Data Archiving. */
public final class ArchiveService implements DaemonService {
    private @Nullable Archiver archiver;

    @Override
    public String product() {
        return "ADR";
    }

    @Override
    public void start(ServerContext context, Verbs verbs, List<Parameter> parameters) throws IOException {
        if (context.servers().find(Archiver.class, ServerTable.ONLY).isPresent()) {
            throw new BadValueException("another daemon of this system has PRODUCT=ADR");
        }
        Archiver opened = new Archiver(context);
        Verbs own = new ArchiveVerbs(opened, context).verbs;
        verbs.add(
                "ADR command",
                "Enter a command of Data Archiving; ADR HELP lists them",
                (command, response) -> own.run(command.rest(), response));
        archiver = opened;
        context.offer(Archiver.class, ServerTable.ONLY, opened);
    }

    /** Puts vaults and plans into the repository of a system whose daemon is down. */
    public static void define(SystemDirectory system, Deck deck) throws IOException {
        new PlanRepository(system).define(deck);
    }

    @Override
    public int doWork() {
        return archiver == null ? 0 : archiver.doWork();
    }

    @Override
    public Optional<String> dependants() {
        return Optional.ofNullable(archiver)
                .map(open -> open.activities.current())
                .filter(count -> count > 0)
                .map(count -> count + " current activity(s) go on at the next start");
    }

    @Override
    public void close() {
        if (archiver != null) {
            archiver.close();
        }
    }
}
