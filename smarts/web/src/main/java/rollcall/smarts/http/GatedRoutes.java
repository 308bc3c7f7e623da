package rollcall.smarts.http;

import io.javalin.config.RoutesConfig;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import rollcall.svc.web.Routes;

/** Puts routes behind the gate of one listener. */
final class GatedRoutes implements Routes {
    private final RoutesConfig config;
    private final Gate gate;
    private final Set<String> paths = new ConcurrentSkipListSet<>();

    GatedRoutes(RoutesConfig config, Gate gate) {
        this.config = config;
        this.gate = gate;
        // The pages leave out what no installed product answers.
        get("/api/routes", request -> request.answer(paths));
    }

    @Override
    public void get(String path, Route route) {
        paths.add(path);
        config.get(path, context -> route.serve(gate.admit(context)));
    }

    @Override
    public void put(String path, Route route) {
        config.put(path, context -> route.serve(gate.admit(context)));
    }

    @Override
    public void delete(String path, Route route) {
        config.delete(path, context -> route.serve(gate.admit(context)));
    }

    @Override
    public void getWithoutLogin(String path, Route route) {
        config.get(path, context -> route.serve(gate.anonymous(context)));
    }
}
