package rollcall.nucleus.monitor;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import rollcall.nucleus.log.CommandLog;
import rollcall.svc.server.ServerContext;

/** A product that runs inside the nucleus, found through {@link ServiceLoader} and named by {@code UEX4=} or {@code UEX11=}. */
public interface NucleusExit {
    /** One of the nucleus's tables: how much of it is in use. */
    record Gauge(String name, LongSupplier used, long size) {}

    /**
     * The nucleus that an exit runs in. The exit may use this on the nucleus's task.
     *
     * @param names the exit's names that ADARUN has given
     * @param counters the nucleus's events so far, by what they are
     */
    record Site(
            int database,
            Set<String> names,
            ServerContext server,
            CommandLog log,
            List<Gauge> gauges,
            Map<String, LongSupplier> counters) {}

    /** The names that stand for this exit in ADARUN. */
    Set<String> names();

    /** @throws InputException if the exit's parameters are wrong */
    CallWatcher open(Site site) throws IOException;
}
