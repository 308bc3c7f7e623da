package rollcall.products.daemon;

import static java.util.stream.Collectors.toSet;
import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.daemon.DaemonMessages.CORD03E;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.DaemonService;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** {@code SERVER=(name,SYSCO[,member])}: a daemon configured by a member of parmlib, by default {@code DDCARD}. */
public final class DaemonModule implements ServerModule {
    private static final String COORDINATOR = "CAS";

    @Override
    public String name() {
        return "SYSCO";
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        String member = context.member(name(), "DDCARD");
        if (!context.directory().hasMember(member)) {
            throw new NoticeException(CORD03E.with("there is no parmlib/" + member));
        }
        Deck deck = context.directory().member(member);
        Consumer<String> warnings = warning -> context.log().wto(RCL0005.with(warning));
        List<Parameter> parameters = CardReader.functionsAndParameters(deck, Set.of(), warnings);
        Map<String, DaemonService> known = new LinkedHashMap<>();
        ServiceLoader.load(DaemonService.class, DaemonService.class.getClassLoader())
                .forEach(service -> known.put(service.product(), service));
        // The coordinator is the daemon itself, and needs no card.
        Set<String> named = parameters.stream()
                .filter(parameter -> parameter.keyword().equals("PRODUCT"))
                .map(parameter -> parameter.value().text())
                .filter(known::containsKey)
                .collect(toSet());
        List<DaemonService> chosen = known.values().stream()
                .filter(service -> service.product().equals(COORDINATOR) || named.contains(service.product()))
                .toList();
        for (Parameter parameter : parameters) {
            context.log().wto(Daemon.echo(parameter));
            boolean used = parameter.keyword().equals("PRODUCT")
                    ? named.contains(parameter.value().text())
                    : chosen.stream().anyMatch(service -> service.keywords().contains(parameter.keyword()));
            if (!used) {
                warnings.accept(
                        parameter.where() + ": " + parameter.keyword() + "=" + parameter.value() + " has no effect"
                                + (parameter.keyword().equals("PRODUCT")
                                        ? "; the services are " + String.join(", ", known.keySet())
                                        : ""));
            }
        }
        if (named.isEmpty()) {
            throw new InputException(
                    Location.of(deck.source()), "it needs PRODUCT= with one of " + String.join(", ", known.keySet()));
        }
        Daemon daemon = new Daemon(
                context,
                parameters,
                known.values().stream()
                        .filter(service -> !chosen.contains(service))
                        .map(DaemonService::product)
                        .toList());
        try {
            for (DaemonService service : chosen) {
                daemon.host(service, parameters);
            }
        } catch (IOException | RuntimeException e) {
            daemon.close(true, context.log());
            throw e;
        }
        return daemon;
    }
}
