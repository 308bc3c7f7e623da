package rollcall.svc.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.ProgramKind;
import rollcall.svc.program.Subprogram;
import rollcall.svc.server.ServerModule;
import rollcall.svc.web.Routes;

/** Takes what the {@link Plugin}s of one address space offer. They fill it on one thread; after that, any thread may read it. */
public final class Registry {
    private final List<ServerModule> servers = new ArrayList<>();
    private final List<ProgramKind> programKinds = new ArrayList<>();
    private final Map<String, ProgramCode> programs = new TreeMap<>();
    private final Map<String, Subprogram> subprograms = new TreeMap<>();
    private final List<Consumer<Routes>> routes = new ArrayList<>();
    private final List<JobRunner> jobRunners = new ArrayList<>();

    /** For a kind of server that needs more than its context. Any other is simply found on the class path. */
    public void addServer(ServerModule module) {
        servers.add(module);
    }

    public void addProgramKind(ProgramKind kind) {
        programKinds.add(kind);
    }

    /** A program of the system itself, such as a product's screens. It is privileged; a file of loadlib/ may take its place. */
    public void addProgram(String name, ProgramCode code) {
        addOnce(programs, name, code);
    }

    public void addSubprogram(String name, Subprogram subprogram) {
        addOnce(subprograms, name, subprogram);
    }

    /** Each HTTP listener runs this when it starts. */
    public void addRoutes(Consumer<Routes> more) {
        routes.add(more);
    }

    public void addJobRunner(JobRunner runner) {
        jobRunners.add(runner);
    }

    private static <T> void addOnce(Map<String, T> names, String name, T offered) {
        if (names.putIfAbsent(name, offered) != null) {
            throw new IllegalStateException("two jars on the class path offer " + name);
        }
    }

    public List<ServerModule> servers() {
        return Collections.unmodifiableList(servers);
    }

    public List<ProgramKind> programKinds() {
        return Collections.unmodifiableList(programKinds);
    }

    public Map<String, ProgramCode> programs() {
        return Collections.unmodifiableMap(programs);
    }

    public Map<String, Subprogram> subprograms() {
        return Collections.unmodifiableMap(subprograms);
    }

    public List<Consumer<Routes>> routes() {
        return Collections.unmodifiableList(routes);
    }

    public List<JobRunner> jobRunners() {
        return Collections.unmodifiableList(jobRunners);
    }
}
