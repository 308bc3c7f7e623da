package rollcall.smarts.soak;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import rollcall.smarts.system.Core;
import rollcall.smarts.terminal.ScriptedTerminal;

/** Measures what users cost who are in a re-entrant program and do nothing, and checks that they can all carry on. */
public final class IdleUsers {
    /** So many inputs are under way at once. */
    private static final int WAVE = 1000;

    /** @param coreShare the processor time of the whole process while idle, as a part of one core */
    public record Cost(long heapBytes, double coreShare, int usersIntact) {}

    private IdleUsers() {}

    public static Cost measure(Core core, SoakPlan plan) throws TimeoutException, InterruptedException {
        List<ScriptedTerminal> users = Stream.generate(() -> new ScriptedTerminal(core.terminals(), "", "IDLE"))
                .limit(plan.sessions())
                .toList();
        everybodyEnters(users, "*SOAKR ", 0);
        long heap = Soak.liveHeapBytes();
        // The first half lets the compiler finish what the logons gave it to do.
        Thread.sleep(plan.duration().toMillis() / 2);
        Duration cpuBefore = processorTime();
        long start = System.nanoTime();
        Thread.sleep(plan.duration().toMillis() / 2);
        double share = (double) processorTime().minus(cpuBefore).toNanos() / (System.nanoTime() - start);
        return new Cost(heap, share, everybodyEnters(users, "", 1));
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** Returns how many got the right answer. */
    private static int everybodyEnters(List<ScriptedTerminal> users, String start, int turn) throws TimeoutException {
        int right = 0;
        for (int next = 0; next < users.size() + WAVE; next++) {
            if (next < users.size()) {
                users.get(next).enter(start + next + " " + turn + " ECHO 0 0 " + (1 + next % 19));
            }
            int due = next - WAVE;
            right += due >= 0 && users.get(due).answer().text().equals("OK " + due + " " + turn) ? 1 : 0;
        }
        return right;
    }
}
