package rollcall.products.saf;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.channel.Frame;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.Notice;
import rollcall.svc.server.DaemonService;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.ServerContext;

/** {@code PRODUCT=AAF}: the security server, which every server of the address space asks through its {@link ServerContext}. */
public final class SafService implements DaemonService {
    private static final String VERB = "SAF command";

    private Runnable stop = () -> {};
    private boolean serving;

    @Override
    public String product() {
        return "AAF";
    }

    @Override
    public void start(ServerContext context, Verbs verbs, List<Parameter> parameters) throws IOException {
        Consumer<String> warnings = warning -> context.log().wto(RCL0005.with(warning));
        if (!(context.security() instanceof SafSecurity security)) {
            String reason = "the system was started without parmlib/" + SecurityProduct.MEMBER;
            warnings.accept("PRODUCT=AAF has no effect, since " + reason);
            verbs.add(VERB, "Nothing, since " + reason, (command, response) -> {
                throw new BadValueException(reason);
            });
            return;
        }
        if (security.server().isPresent()) {
            throw new BadValueException(
                    "the security server is running in " + security.server().get() + " already");
        }
        security.restart(warnings);
        security.hostedBy(Optional.of(context.task()));
        verbs.add(
                VERB,
                "Enter a command of the security server; SAF SHELP lists them",
                (command, response) -> security.command(command.rest(), response));
        context.services().offer(SafSecurity.SERVICE, connection -> {
            while (true) {
                Frame frame = connection.receive();
                if (frame.type() == SafSecurity.EVENT) {
                    security.kernel.note(Trace.Event.decode(frame.body()), context.log());
                } else {
                    context.log().wto(Notice.parse(frame.text().lines().toList()));
                }
                connection.send('A', "");
            }
        });
        serving = true;
        stop = () -> {
            context.services().withdraw(SafSecurity.SERVICE);
            security.kernel.stop();
            security.hostedBy(Optional.empty());
        };
    }

    @Override
    public Optional<String> dependants() {
        return Optional.of("logons and protected calls fail until it is started again")
                .filter(any -> serving);
    }

    @Override
    public void close() {
        stop.run();
    }
}
