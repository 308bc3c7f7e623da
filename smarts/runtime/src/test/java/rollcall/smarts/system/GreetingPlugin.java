package rollcall.smarts.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.ProgramFile;
import rollcall.svc.program.ProgramKind;

/** What a product would bring: a kind of program whose file is the text to show, and a subprogram. */
public final class GreetingPlugin implements Plugin, ProgramKind {
    private record Greeting(String name, Path file) implements ProgramFile {
        @Override
        public Set<String> programs() {
            return Set.of(name);
        }

        @Override
        public String library() {
            return "GREETING";
        }

        @Override
        public List<String> problems() {
            return List.of();
        }

        @Override
        public Stream<String> problemsAbout(String program) {
            return Stream.empty();
        }

        @Override
        public ProgramCode load(String program, boolean afresh) throws IOException {
            byte[] text = Files.readAllBytes(file);
            return ProgramCode.of(session -> {
                byte[] area = text.clone();
                session.programs().call(session.terminal().read(), area);
                session.terminal().write(new String(area, UTF_8));
            });
        }
    }

    @Override
    public void install(Host host, Registry registry) {
        registry.addProgramKind(this);
        registry.addSubprogram("CAPITAL", (session, area) -> area[0] = (byte) Character.toUpperCase(area[0]));
    }

    @Override
    public boolean claims(String fileName) {
        return fileName.endsWith(".greeting");
    }

    @Override
    public ProgramFile read(Path file) {
        return new Greeting(file.getFileName().toString().replace(".greeting", ""), file);
    }
}
