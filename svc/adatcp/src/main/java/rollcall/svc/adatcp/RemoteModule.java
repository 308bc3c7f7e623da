package rollcall.svc.adatcp;

import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.svc.net.Tls;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.Router;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** {@code SERVER=(name,ADATCP,dbid,'adatcp://host:port')}: enters a database of another system in this one's ID table. */
public final class RemoteModule implements ServerModule {
    private static final String FORM =
            "SERVER=(name,ADATCP,dbid,'adatcp://host:port'[,'ca.pem'[,'cert.pem','key.pem']])";
    private static final Pattern URL =
            Pattern.compile("(?i)adatcp(s?)://([\\w.-]+|\\[[0-9a-f:]+])(?::([0-9]{1,5}))?/?");
    private static final int STANDARD_PORT = 49_152;
    private static final int QUEUE_SIZE = 1024;

    @Override
    public String name() {
        return "ADATCP";
    }

    @Override
    public Server start(ServerContext context) {
        RemoteDatabase.Address address =
                addressOf(context.parameters(), context.directory().root());
        DatabaseGuard guard = context.security().guardDatabase(address.id(), OptionalInt.empty(), "", context.log());
        CommandQueue queue = context.router()
                .register(
                        address.id(),
                        OptionalInt.empty(),
                        context.log().name(),
                        QUEUE_SIZE,
                        context.task().doorbell());
        return new RemoteDatabase(address, queue, guard, context.log());
    }

    /** @param root where the files of certificates are, unless their names are absolute */
    static RemoteDatabase.Address addressOf(List<Value> parameters, Path root) {
        List<Value> values = new Value.Sublist(parameters).positions(5, FORM);
        int id = values.get(0).number(1, Router.MAX_ID, "the database id");
        Matcher url = URL.matcher(values.get(1).text());
        List<Optional<Path>> files = values.subList(2, 5).stream()
                .map(value -> Optional.of(value)
                        .filter(given -> !given.isOmitted())
                        .map(given -> given.pathIn(root, "a TLS operand")))
                .toList();
        if (!url.matches() || files.get(1).isPresent() != files.get(2).isPresent()) {
            throw new BadValueException("the form is " + FORM);
        }
        boolean secure = !url.group(1).isEmpty();
        if (!secure && files.stream().anyMatch(Optional::isPresent)) {
            throw new BadValueException("certificates need an address that starts with adatcps://");
        }
        return new RemoteDatabase.Address(
                id,
                url.group(2).replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT),
                url.group(3) == null ? STANDARD_PORT : new Value.Word(url.group(3)).number(1, 65_535, "the port"),
                secure ? Optional.of(new Tls(files.get(1), files.get(2), files.get(0)).forClient()) : Optional.empty());
    }
}
