package rollcall.smarts.http;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.svc.net.ListenerCards;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Logon;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;
import rollcall.svc.setup.LoginFile;
import rollcall.svc.web.Routes;

/** {@code SERVER=(name,HTTP[,member])}: a listener configured by a member of parmlib, by default {@code HTTP}. */
public record HttpModule(Consumer<Routes> routes) implements ServerModule {
    @Override
    public String name() {
        return "HTTP";
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        String member = context.member(name(), name());
        Set<String> names = new HashSet<>();
        ListenerSpec spec = ListenerCards.read(
                context.directory().member(member),
                name(),
                context.directory().root(),
                Map.of(
                        "NAMES",
                        value -> value.items()
                                .forEach(item -> names.add(item.text().toLowerCase(Locale.ROOT)))),
                warning -> context.log().wto(RCL0005.with(warning)));
        names.add(spec.host());
        Gate gate = new Gate(
                context.security(),
                new Logins(checkOf(context), context.security()::hasEnded, context.timers()::now, context.log()),
                names);
        return new HttpListener(context, spec, gate, routes, member.toLowerCase(Locale.ROOT));
    }

    private static Function<Credentials, Logon> checkOf(ServerContext context) {
        if (context.security().isOn()) {
            return given -> context.security().logOn(given, "HTTP");
        }
        Credentials only = LoginFile.read(LoginFile.of(context.directory()));
        if (only.password().isEmpty()) {
            throw new InputException(
                    Location.of(LoginFile.of(context.directory()).toString()), "the password is missing");
        }
        return given -> Logon.of(
                MessageDigest.isEqual(given.encode(), only.encode()) ? Logon.Result.ACCEPTED : Logon.Result.REFUSED,
                given.user());
    }
}
