package rollcall.junit;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import rollcall.api.Adabas;
import rollcall.api.Database;
import rollcall.operator.cards.Names;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.terminal.ScreenSize;
import rollcall.smarts.terminal.ScriptedTerminal;

/**
 * Gives tests a private system in their own JVM, on free ports and in a temporary directory.
 *
 * <pre>{@code
 * @RegisterExtension
 * final RollcallExtension system = new RollcallExtension().file(20, "fines.fdt", "fines.csv").programs(Pay.class);
 * }</pre>
 *
 * In an instance field it starts a fresh system for each test, and in a static field one for the whole class. A name of a file is
 * that of a resource beside the test class or at the root of the class path, or else a path. Set it up before it starts; after
 * that, any thread may use it.
 */
public final class RollcallExtension
        implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
    private static final String USER = "TESTER";

    private final SystemPlan plan = new SystemPlan();
    private volatile @Nullable RunningSystem running;
    private @Nullable ExtensionContext owner;
    private @Nullable Adabas session;

    /** A system with an empty database 1. */
    public RollcallExtension() {}

    // Set-up.

    /** Loads a file of database 1 from FDT source and CSV or JSON Lines. */
    public RollcallExtension file(int number, String layout, String data) {
        plan().addFile(number, layout, Optional.of(data));
        return this;
    }

    /** Defines an empty file. */
    public RollcallExtension file(int number, String layout) {
        plan().addFile(number, layout, Optional.empty());
        return this;
    }

    /** Adds the demo's files 11 and 12, and its programs. */
    public RollcallExtension demo() {
        plan().demo = true;
        return this;
    }

    /**
     * Offers every program in the directories or jars that these classes come from. Name a class of each library that they need,
     * too. Programs get a class loader of their own, so they share no static field with the test.
     */
    public RollcallExtension programs(Class<?>... classes) {
        plan().programs.addAll(List.of(classes));
        return this;
    }

    /** Copies a jar, native program or native library into {@code loadlib/}. */
    public RollcallExtension library(String file) {
        plan().libraries.add(file);
        return this;
    }

    /** Overrides sysparms, each written as {@code CPUTIME=10}. */
    public RollcallExtension sysparms(String... overrides) {
        plan().sysparms.addAll(List.of(overrides));
        return this;
    }

    /** Adds cards to a member of {@code parmlib/}, such as ADARUN or CATALOG. */
    public RollcallExtension cards(String member, String... cards) {
        plan().members.merge(Names.checked(member, "a member's name"), String.join("\n", cards) + "\n", String::concat);
        return this;
    }

    private SystemPlan plan() {
        if (running != null) {
            throw new IllegalStateException("the system has started; set it up where the extension is declared");
        }
        return plan;
    }

    // Use.

    /** Logs a line-mode terminal on. */
    public TestTerminal terminal() {
        return terminal(USER);
    }

    public TestTerminal terminal(String user) {
        return logOn(user, ScreenSize.NONE);
    }

    /** Logs a 3270 of model 2 on, which takes formatted screens. */
    public TestTerminal terminal3270() {
        return terminal3270(USER, 2);
    }

    /** @param model 2 to 5 */
    public TestTerminal terminal3270(String user, int model) {
        return logOn(user, ScreenSize.ofModel(model));
    }

    private TestTerminal logOn(String user, ScreenSize size) {
        return new TestTerminal(
                new ScriptedTerminal(running().space.core().terminals(), "", Names.checked(user, "a user id"), size));
    }

    /** Direct calls in the test's own session, which is for one thread at a time. */
    public synchronized Adabas adabas() {
        if (session == null) {
            session = newSession();
        }
        return session;
    }

    /** Typed access to database 1, in that same session. */
    public Database database() {
        return new Database(adabas(), NewSystem.DATABASE);
    }

    /** Direct calls as another user. */
    public Adabas newSession() {
        return running().newSession();
    }

    /** Enters an operator command, such as {@code F ADANUC,DSTAT}, and returns its whole response. */
    public String command(String text) {
        return uninterrupted(() -> String.join("\n", running().space.command(text)));
    }

    /** The lines of the console so far, up to the last 100,000. */
    public List<String> console() {
        return running().console.lines();
    }

    /** The first line of the console that has this message id, or other text. It waits for up to 30 seconds, and then fails. */
    public String awaitMessage(String text) {
        return uninterrupted(() -> running().console.await(text));
    }

    /** The address of the listener {@code adatcp.1} or {@code tn3270}. */
    public InetSocketAddress endpoint(String name) {
        URI address = URI.create("tcp://"
                + running()
                        .space
                        .endpoints()
                        .find(name)
                        .orElseThrow(() -> new IllegalArgumentException("nothing listens as " + name)));
        return new InetSocketAddress(address.getHost(), address.getPort());
    }

    /** The system directory, which a native batch program needs as ROLLCALL_SYSTEM. */
    public Path directory() {
        return running().scratch.directory.root();
    }

    private RunningSystem running() {
        RunningSystem system = running;
        if (system == null) {
            throw new IllegalStateException(
                    "the system is not running; is the field annotated with @RegisterExtension?");
        }
        return system;
    }

    private interface Waiting {
        String get() throws InterruptedException;
    }

    private static String uninterrupted(Waiting waiting) {
        try {
            return waiting.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("the test was interrupted", e);
        }
    }

    // For JUnit. The outermost class or test that begins owns the system.

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        beforeEach(context);
    }

    @Override
    public synchronized void beforeEach(ExtensionContext context) throws IOException {
        if (running == null) {
            running = RunningSystem.start(plan, context.getRequiredTestClass());
            owner = context;
        }
    }

    @Override
    public synchronized void afterEach(ExtensionContext context) throws Exception {
        RunningSystem system = running;
        if (system != null && context.equals(owner)) {
            running = null;
            session = null;
            system.end();
        }
    }

    @Override
    public void afterAll(ExtensionContext context) throws Exception {
        afterEach(context);
    }
}
