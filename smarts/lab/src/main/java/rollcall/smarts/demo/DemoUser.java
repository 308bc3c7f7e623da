package rollcall.smarts.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.smarts.terminal.Terminals;

/** One user's morning: an inquiry, a pay rise and a transfer, each input with the answer that it must get. */
final class DemoUser {
    /** Transfers keep to so few records that users have to wait for each other's holds. */
    static final int BUSY_EMPLOYEES = 20;

    private record Step(String input, String expected) {}

    private final ScriptedTerminal terminal;
    private final List<Step> script;
    private final List<String> transcript = new ArrayList<>();
    private final int rise;

    DemoUser(Terminals terminals, int number) {
        terminal = new ScriptedTerminal(terminals, "", "USER" + (number + 1));
        Random random = new Random(number);
        String own = PersonnelData.idOf(number);
        int from = random.nextInt(BUSY_EMPLOYEES);
        int to = (from + 1 + random.nextInt(BUSY_EMPLOYEES - 1)) % BUSY_EMPLOYEES;
        int amount = 1 + random.nextInt(50);
        rise = 100 * (1 + random.nextInt(9));
        script = List.of(
                new Step("*EMPINQ " + own, own),
                new Step(PersonnelData.surname(number), PersonnelData.surname(number)),
                // The program has kept these in its working storage, through every rollout since.
                new Step("END", "2 inquiries, the first for " + own),
                new Step("*EMPUPD " + own, "Raise"),
                new Step(Integer.toString(rise), "Committed"),
                new Step(
                        "*TRANSFER " + PersonnelData.idOf(from) + " " + PersonnelData.idOf(to) + " " + amount, "(Y/N)"),
                new Step(
                        "Y",
                        "Moved " + amount + " from " + PersonnelData.idOf(from) + " to " + PersonnelData.idOf(to)));
    }

    int steps() {
        return script.size();
    }

    int rise() {
        return rise;
    }

    void enter(int step) {
        transcript.add("> " + script.get(step).input());
        terminal.enter(script.get(step).input());
    }

    /** Waits for the answer, and returns whether it is the right one. */
    boolean check(int step) throws TimeoutException {
        String answer = terminal.answer().text();
        transcript.addAll(answer.lines().toList());
        return answer.contains(script.get(step).expected());
    }

    List<String> transcript() {
        return transcript;
    }

    void logOff() {
        terminal.close();
    }
}
