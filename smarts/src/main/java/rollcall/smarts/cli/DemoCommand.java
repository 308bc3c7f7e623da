package rollcall.smarts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import rollcall.smarts.demo.Demo;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.smarts.system.AddressSpace;

@Command(
        name = "demo",
        description =
                "Build a demo system in a temporary folder, work it with 1,000 terminal users, and check the totals.")
final class DemoCommand implements Callable<Integer> {
    @ParentCommand
    private Rollcall rollcall;

    @Option(names = "--stay", description = "Leave the system running until Ctrl-C or EOJ.")
    private boolean stay;

    @Override
    public Integer call() throws IOException, InterruptedException, TimeoutException {
        try (EndOnSignal signals = new EndOnSignal()) {
            int code;
            try (ScratchSystem scratch = new ScratchSystem("demo")) {
                DemoSystem.create(scratch.directory, true);
                code = run(signals.open(scratch.directory), scratch.directory.root());
            }
            return signals.finish(code);
        }
    }

    private int run(AddressSpace system, Path root) throws InterruptedException, TimeoutException {
        system.initializeOrThrow();
        Demo demo = new Demo(system, rollcall.out);
        boolean passed = demo.run();
        if (stay) {
            rollcall.out.println("\nThe system stays up until Ctrl-C. In another window, try:");
            suggest(
                    root.toString(),
                    system.surroundings().endpoints().find("tn3270").orElseThrow());
        } else {
            demo.show("F SMARTS,EOJ");
            rollcall.out.println("\nTo try it yourself, with start in a window of its own:");
            rollcall.out.println("    bin/rollcall init mysystem --demo && bin/rollcall start mysystem");
            suggest("mysystem", "127.0.0.1:3270");
        }
        return system.returnCode().join() == 0 && passed ? 0 : Rollcall.FAILED;
    }

    private void suggest(String directory, String terminalAddress) {
        rollcall.out.println(
                "    c3270 " + terminalAddress + "     # log on under any name, then enter *EMPINQ SMITH or *UCTRL");
        rollcall.out.println("    bin/rollcall run " + directory + " EMPINQ SMITH");
        rollcall.out.println("    bin/rollcall console " + directory);
        rollcall.out.println(
                "examples/personnel has the programs, and docs/programming.md shows how to write your own.");
    }
}
