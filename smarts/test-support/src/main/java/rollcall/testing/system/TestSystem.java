package rollcall.testing.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.SystemTemplate;
import rollcall.testing.programs.TestPrograms;

/** A real system in a temporary folder, with {@link TestPrograms} and two accounts. It is ended after each test. */
public final class TestSystem implements AfterEachCallback {
    private final List<String> console = new CopyOnWriteArrayList<>();
    public SystemDirectory directory;
    public AddressSpace space;
    /** The system's dates and times of day. */
    public InstantSource calendar = InstantSource.system();

    public TestSystem create(Path root) throws IOException {
        directory = new SystemDirectory(root);
        NewSystem.create(directory, "WORKLOAD-MAXIMUM=50\nREGION=256M\n", true);
        ProgramJar.write(directory.loadlib().resolve("test.jar"), List.of(TestPrograms.class));
        Fdt accounts = FdtParser.parse("1,BA,4,P");
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE);
                FileLoad load = FileLoad.begin(port, 1, accounts, false)) {
            for (String balance : List.of("100", "200")) {
                FileRecord account = new FileRecord(accounts);
                FieldDefinition field = accounts.definitions().get(0);
                account.set(field, 0, 0, TextValues.strict(false).of(field, balance));
                load.add(new InputRecord(Location.of("accounts"), OptionalLong.empty(), account));
            }
            load.finish();
        }
        return this;
    }

    public TestSystem createDemo(Path root) throws IOException {
        directory = new SystemDirectory(root);
        SystemTemplate.named(SystemTemplate.DEMO).create(directory, true);
        ProgramJar.write(directory.loadlib().resolve("test.jar"), List.of(TestPrograms.class));
        return this;
    }

    /** Call it before the start. The calendar then stands at this local time, until what is returned is set. */
    public Consumer<String> stopCalendarAt(String time) {
        AtomicReference<Instant> now = new AtomicReference<>();
        calendar = now::get;
        Consumer<String> setter = next ->
                now.set(LocalDateTime.parse(next).atZone(ZoneId.systemDefault()).toInstant());
        setter.accept(time);
        return setter;
    }

    public String endpoint(String name) {
        return space.endpoints().find(name).orElseThrow();
    }

    public TestSystem member(String name, String text) throws IOException {
        Files.writeString(directory.parmlib().resolve(name), text);
        return this;
    }

    public AddressSpace open() throws IOException {
        console.clear();
        space = AddressSpace.open(directory, calendar.withZone(ZoneId.systemDefault()));
        space.console().watch(entry -> console.addAll(entry.lines()));
        return space;
    }

    public void start(String... sysparms) throws IOException {
        assertThat(open().initialize(List.of(sysparms))).isEmpty();
    }

    /** Returns the console of a start that must fail. */
    public String failToStart(String... sysparms) throws IOException {
        assertThat(open().initialize(List.of(sysparms))).isPresent();
        assertThat(space.returnCode()).isCompletedWithValue(8);
        return console();
    }

    public String console() {
        return String.join("\n", console);
    }

    public void awaitConsole(String... texts) {
        eventually(() -> assertThat(console()).containsSubsequence(texts));
    }

    public static void eventually(ThrowingRunnable assertion) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }

    public String command(String text) throws InterruptedException {
        return String.join("\n", space.command(text));
    }

    public String modify(String text) throws InterruptedException {
        return command("F SMARTS," + text);
    }

    public ScriptedTerminal logOn(String name) {
        return new ScriptedTerminal(space.core().terminals(), name, "ANN");
    }

    /** Enters one line at a new terminal, and drops that after the answer. */
    public String run(String line) throws TimeoutException {
        try (ScriptedTerminal terminal = logOn("")) {
            return ask(terminal, line);
        }
    }

    public static String ask(ScriptedTerminal terminal, String line) throws TimeoutException {
        return terminal.enter(line).answer().text();
    }

    /** A terminal whose program has got as far as this activity and last operation in a DISPLAY. */
    public ScriptedTerminal busy(String name, String line, String activity) {
        ScriptedTerminal terminal = logOn(name).enter(line);
        eventually(() -> assertThat(modify("DISPLAY," + name)).containsPattern(activity.replace(" ", " +")));
        return terminal;
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        end();
    }

    /** Ends the system at once, if it has been opened. */
    public void end() throws Exception {
        if (space != null) {
            space.requestEnd(true);
            space.returnCode().get(60, TimeUnit.SECONDS);
        }
    }
}
