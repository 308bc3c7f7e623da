package rollcall.smarts.demo;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.storage.roll.RollSpace;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;

/** Works a running demo system with many users, tells what happens, and checks the totals. */
public final class Demo {
    private static final int USERS = 1000;
    private static final Field.Single<Long> SALARY = Field.number("AS").at(1);
    private static final View SALARIES = View.of(DemoSystem.EMPLOYEES_FILE, SALARY);

    private final AddressSpace system;
    private final PrintWriter out;
    private boolean passed = true;

    public Demo(AddressSpace system, PrintWriter out) {
        this.system = system;
        this.out = out;
    }

    /** Returns whether every check held. */
    public boolean run() throws InterruptedException, TimeoutException {
        say(
                "Rollcall has started an address space with an Adabas-compatible nucleus, %,d employees and %,d vehicles.",
                PersonnelData.EMPLOYEES, DemoSystem.VEHICLES);
        long before = payroll();
        system.command("F REVIEW,ER,DEMO,DISPLAY NATPROG;SUM COMMANDS,IOS;P50 TOTDURA;P99 TOTDURA;EXCLUDE NATPROG=''");
        system.command("F REVIEW,ST,DEMO");
        List<DemoUser> users = IntStream.range(0, USERS)
                .mapToObj(number -> new DemoUser(system.core().terminals(), number))
                .toList();
        int steps = users.get(0).steps();
        say(
                "%n%,d terminal users start an inquiry. They share %d threads, which are blocks of storage. When a thread",
                USERS, DemoSystem.THREADS);
        say("is needed, its user's bytes are rolled out, and later come back into whichever thread is free.");
        long right = everybodyEnters(users, 0);
        show("F SMARTS,TLIST");
        show("F SMARTS,ROLL");
        for (int step = 1; step < steps; step++) {
            right += everybodyEnters(users, step);
        }
        say("%nEach goes on to a pay rise and to a transfer between two records. This is what the first one saw:%n");
        users.get(0).transcript().forEach(line -> say("    %s", line));
        users.forEach(DemoUser::logOff);

        long rises = users.stream().mapToLong(DemoUser::rise).sum();
        long after = payroll();
        RollSpace roll = system.core().memory().rollSpace();
        say("");
        check(right == (long) USERS * steps, "%,d of %,d inputs got the right answer", right, USERS * steps);
        check(
                after == before + rises,
                "payroll %,d = %,d before + %,d in rises; transfers lost nothing",
                after,
                before,
                rises);
        check(
                roll.rollouts() > USERS && roll.rollIns() == roll.rollouts(),
                "%,d images rolled out, %,d rolled in",
                roll.rollouts(),
                roll.rollIns());
        show("F REVIEW,VW,DEMO");
        return passed;
    }

    private static long everybodyEnters(List<DemoUser> users, int step) throws TimeoutException {
        users.forEach(user -> user.enter(step));
        long right = 0;
        for (DemoUser user : users) {
            right += user.check(step) ? 1 : 0;
        }
        return right;
    }

    private long payroll() {
        try (LinkRoutine link = system.core().link("DEMO", new BlockingHost())) {
            return new Database(link, NewSystem.DATABASE)
                    .readBy(SALARIES, Field.text("AA", 8), "")
                    .mapToLong(row -> row.get(SALARY))
                    .sum();
        }
    }

    /** Enters a command and prints its response, without the echo. */
    public void show(String command) throws InterruptedException {
        say("%n===> %s", command);
        system.command(command).stream()
                .filter(line -> !line.matches("(OPC0099|ADAN51) .*"))
                .map(line -> line.replaceFirst("^RCL0702 ", ""))
                .forEach(out::println);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void check(boolean held, String what, Object... values) {
        passed &= held;
        say((held ? "ok      " : "FAILED  ") + what, values);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
