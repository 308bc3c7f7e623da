package rollcall.smarts.tn3270;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.smarts.message.ProgramMessages.ABS0002;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.Key;
import rollcall.api.Screen;
import rollcall.operator.access.Identity;
import rollcall.operator.message.Notice;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.terminal.ScreenSize;
import rollcall.smarts.terminal.TerminalSession;
import rollcall.testing.programs.ScreenPrograms;
import rollcall.testing.system.TestSystem;

/** A user who hits keys at random, against real programs. */
class ConversationTest {
    private static final List<String> LINES =
            List.of("", "*LINES 50", "*FORM", "*UCTRL", "*UCTRL FB", "*CANCEL", ";X", "*NOSUCH", "*COUNTER");
    private static final List<Key> KEYS =
            List.of(Key.ENTER, Key.ENTER, Key.ENTER, Key.PF3, Key.PF8, Key.CLEAR, Key.PA1);

    @RegisterExtension
    final TestSystem system = new TestSystem();

    private static final class User implements Conversation.Display {
        final Semaphore news = new Semaphore(0);
        Screen screen;
        boolean unlocked;

        @Override
        public void show(Screen shown, boolean unlock) {
            screen = shown;
            unlocked |= unlock;
        }

        @Override
        public void outputIsPending() {}

        @Override
        public void hasNews() {
            news.release();
        }

        @Override
        public void loggedOff(Notice reason) {
            throw new AssertionError(reason);
        }

        void awaitTurn(Conversation conversation) throws InterruptedException {
            for (conversation.update(); !unlocked; conversation.update()) {
                assertThat(news.tryAcquire(20, TimeUnit.SECONDS))
                        .as("the keyboard stays locked at\n" + screen)
                        .isTrue();
            }
            unlocked = false;
        }
    }

    @Test
    void theKeyboardAlwaysComesBack(@TempDir Path root) throws Exception {
        system.create(root);
        ProgramJar.write(system.directory.loadlib().resolve("screens.jar"), List.of(ScreenPrograms.class));
        system.start();
        for (int seed = 0; seed < 20; seed++) {
            hitKeys(system.space, new Random(seed));
        }
    }

    private static void hitKeys(AddressSpace space, Random random) throws InterruptedException {
        User user = new User();
        TerminalSession session =
                space.core().terminals().logOn("", Identity.named("ANN"), ScreenSize.STANDARD, any -> user.hasNews());
        Conversation conversation = new Conversation(session, space.commands(), user);
        for (int step = 0; step < 100; step++) {
            user.awaitTurn(conversation);
            Screen.Item field = user.screen.items().stream()
                    .filter(Screen.Item::isInput)
                    .findFirst()
                    .orElseThrow();
            String line = LINES.get(random.nextInt(LINES.size()));
            if (random.nextInt(8) == 0) {
                session.program().ifPresent(program -> program.cancel(ABS0002.with(), false, true));
            }
            conversation.accept(new Inbound.Keyed(
                    KEYS.get(random.nextInt(KEYS.size())),
                    Map.of(field.name(), line.substring(0, Math.min(line.length(), field.length()))),
                    0));
            if (random.nextInt(8) == 0) {
                conversation.cancel();
            }
        }
        conversation.drop();
    }
}
