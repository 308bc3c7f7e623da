package rollcall.smarts.system;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.agrona.concurrent.NanoClock;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.sysparm.SysparmReader;
import rollcall.svc.server.ServerTask;
import rollcall.svc.server.SystemDirectory;

/** A whole system on a clock that is passed in, in which nothing moves until its owner steps a task, a server or the timers. */
public final class SteppedSystem implements AutoCloseable {

    private final Core core;

    /** @throws NoticeException if it does not come up */
    public SteppedSystem(SystemDirectory directory, List<String> overrides, NanoClock clock) throws IOException {
        Bootstrap bootstrap =
                Bootstrap.of(directory, new Execution(clock, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC), true), null);
        // A call that waited in its thread would wait for a nucleus that cannot move meanwhile.
        List<String> all =
                Stream.concat(overrides.stream(), Stream.of("ADAROLL=ALWAYS")).toList();
        core = Core.build(bootstrap, SysparmReader.read(directory, all, bootstrap.log()));
        SmartsJob job = new SmartsJob(bootstrap.log(), bootstrap.console(), new Termination(bootstrap.log()));
        job.takeCommands(core.verbs(), core.sysparms().operation().eojVerify());
        bootstrap.commands().register(job);
        core.startup(new CompletableFuture<>()).startServers().ifPresent(failure -> {
            throw new NoticeException(failure);
        });
        core.terminals().allowLogon(true);
    }

    public Core core() {
        return core;
    }

    @Override
    public void close() throws IOException {
        for (ServerTask server : core.servers().beginEnding()) {
            server.cancel();
            server.cycle();
        }
        core.close();
    }
}
