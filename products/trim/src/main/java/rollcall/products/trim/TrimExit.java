package rollcall.products.trim;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.monitor.CallWatcher;
import rollcall.nucleus.monitor.NucleusExit;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.MessageSink;
import rollcall.svc.router.Call;
import rollcall.svc.server.ServerContext;

/** {@code UEX4=TRMUEX4} for the monitor and PRESUM, and {@code UEX11=TRMUEX11} for dynamic control. Either works without the other. */
public final class TrimExit implements NucleusExit {
    static final String MONITOR = "TRMUEX4";
    static final String CONTROL = "TRMUEX11";

    private static final String MEMBER = "TRMPARM";

    @Override
    public Set<String> names() {
        return Set.of(MONITOR, CONTROL);
    }

    @Override
    public CallWatcher open(Site site) {
        ServerContext context = site.server();
        Optional<Monitor> monitor =
                Optional.of(site).filter(any -> site.names().contains(MONITOR)).map(Monitor::new);
        Optional<Controls> controls = Optional.of(context.clock())
                .filter(any -> site.names().contains(CONTROL))
                .map(Controls::new);
        TrimCommands commands = new TrimCommands(monitor, controls);
        Stream.of(String.format(Locale.ROOT, "TRM%05d", site.database()), MEMBER)
                .filter(context.directory()::hasMember)
                .findFirst()
                .ifPresent(member -> commands.read(
                        context.directory().member(member),
                        warning -> context.log().wto(RCL0005.with(warning))));
        context.offer(TrimCommands.class, site.database(), commands);
        return new Watcher(monitor, controls, commands);
    }

    private record Watcher(Optional<Monitor> monitor, Optional<Controls> controls, TrimCommands commands)
            implements CallWatcher {
        @Override
        public Duration delayOf(Call call) {
            return controls.isEmpty() ? Duration.ZERO : controls.get().delayOf(call);
        }

        @Override
        public boolean admits(Call call) {
            return controls.isEmpty() || controls.get().admits(call);
        }

        @Override
        public String wantedParts() {
            return monitor.map(Monitor::wantedParts).orElse("");
        }

        @Override
        public void answered(LoggedCommand command) {
            monitor.ifPresent(active -> active.add(command));
        }

        @Override
        public void tick() {
            monitor.ifPresent(Monitor::tick);
        }

        @Override
        public void addTo(Verbs verbs) {
            verbs.add(
                    "TRIM command",
                    "Enter a command of TRIM; TRIM HELP lists them",
                    (command, response) -> commands.verbs.run(command.rest(), response));
        }

        @Override
        public void close(MessageSink answer) {

            monitor.ifPresent(active -> active.print(answer));
        }
    }
}
