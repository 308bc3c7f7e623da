package rollcall.products.sysplex;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Keywords;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.command.Verbs;
import rollcall.svc.server.DaemonService;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerTable;

/** {@code PRODUCT=CAS}, which every daemon has. With {@code SYSPLEX=}, it joins other address spaces. */
public final class Coordinator implements DaemonService {
    private static final String[] KEYWORDS = {"SYSPLEX", "MEMBER", "ADDRESS", "MEMBERS", "KEYFILE", "XCFTIMEOUT", "NXC"
    };

    private final XcfCounters counters = new XcfCounters();
    private @Nullable Sysplex sysplex;

    @Override
    public String product() {
        return "CAS";
    }

    @Override
    public Set<String> keywords() {
        return Set.of(KEYWORDS);
    }

    @Override
    public void start(ServerContext context, Verbs verbs, List<Parameter> parameters) throws IOException {
        Keywords cards = new Keywords(
                Location.of(
                        parameters.isEmpty()
                                ? "DDCARD"
                                : parameters.get(0).where().source()),
                "SYSPLEX",
                parameters,
                KEYWORDS);
        int queueSize =
                cards.get("NXC", value -> value.number(1, 32_767, "NXC")).orElse(1024);
        Optional<SysplexSettings> settings = SysplexSettings.of(cards, context.directory());
        verbs.add(
                "CAS DXCF [RESET]",
                "Show the counts of messages between daemons; and then set them to 0",
                (command, response) -> {
                    if (!command.rest().matches("DXCF([ ,]+RESET)?")) {
                        throw new BadValueException("CAS takes DXCF or DXCF RESET");
                    }
                    counters.display(queueSize, command.rest().endsWith("RESET"))
                            .forEach(response::wto);
                });
        if (settings.isEmpty()) {
            parameters.forEach(parameter -> context.log()
                    .wto(RCL0005.with(
                            parameter.where() + ": " + parameter.keyword() + " has no effect without SYSPLEX=")));
            return;
        }
        if (context.servers().find(Sysplex.class, ServerTable.ONLY).isPresent()) {
            throw new BadValueException("another daemon of this system is in a sysplex");
        }
        Sysplex joined = new Sysplex(settings.get(), queueSize, counters, context);
        sysplex = joined;
        context.offer(Sysplex.class, ServerTable.ONLY, joined);
    }

    @Override
    public int doWork() {
        return sysplex == null ? 0 : sysplex.doWork();
    }

    @Override
    public Optional<String> dependants() {
        return Optional.ofNullable(sysplex)
                .filter(joined -> !joined.members().isEmpty())
                .map(joined -> "this member leaves " + joined.members().size() + " other(s), and " + joined.users()
                        + " session(s) between them end");
    }

    @Override
    public void close() {
        if (sysplex != null) {
            sysplex.close();
        }
    }
}
