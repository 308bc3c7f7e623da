package rollcall.smarts.demo;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.system.AddressSpace;

/** Keeps a demo system gently busy: slowly enough to follow, and with more users than threads. */
public final class LightLoad {
    private static final int USERS = 3 * DemoSystem.THREADS;
    private static final Duration PAUSE = Duration.ofMillis(400);

    private LightLoad() {}

    /** Returns when the system has ended. */
    public static void run(AddressSpace system) throws InterruptedException {
        Random random = new Random();
        Map<Integer, DemoUser> users = new HashMap<>();
        int[] steps = new int[USERS];
        for (int turn = 0; !system.returnCode().isDone(); turn++) {
            int number = turn < USERS ? turn : random.nextInt(USERS);
            try {
                // A pay rise holds its record until the user's next turn, so no transfer may need that record.
                DemoUser user = users.computeIfAbsent(
                        number, any -> new DemoUser(system.core().terminals(), DemoUser.BUSY_EMPLOYEES + number));
                user.enter(steps[number]);
                if (user.check(steps[number]) && ++steps[number] < user.steps()) {
                    Thread.sleep(turn < USERS ? 0 : PAUSE.toMillis());
                    continue;
                }
            } catch (NoticeException | TimeoutException e) {
                // An operator is at work, or the system is ending.
            }
            Optional.ofNullable(users.remove(number)).ifPresent(DemoUser::logOff);
            steps[number] = 0;
            Thread.sleep(PAUSE.toMillis());
        }
    }
}
