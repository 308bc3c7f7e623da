package rollcall.smarts.http;

import io.javalin.config.RoutesConfig;
import java.io.IOException;

/** Where routes are entered. Each runs on a thread of the listener, so it may block. */
public final class Routes {
    /** What answers a request. */
    @FunctionalInterface
    public interface Route {
        void serve(Visit visit) throws IOException, InterruptedException;
    }

    private final RoutesConfig config;
    private final Gate gate;

    Routes(RoutesConfig config, Gate gate) {
        this.config = config;
        this.gate = gate;
    }

    public void get(String path, Route route) {
        config.get(path, context -> route.serve(gate.admit(context)));
    }

    public void put(String path, Route route) {
        config.put(path, context -> route.serve(gate.admit(context)));
    }

    public void delete(String path, Route route) {
        config.delete(path, context -> route.serve(gate.admit(context)));
    }

    /** For what needs no login, since it tells nothing of users or their data. */
    public void getWithoutLogin(String path, Route route) {
        config.get(path, context -> route.serve(gate.anonymous(context)));
    }
}
