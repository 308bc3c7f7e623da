package rollcall.smarts.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.system.EndOnSignal;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.Subcommand;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.Endpoints;
import rollcall.svc.setup.LoginFile;

@Command(
        name = "demo",
        description =
                "Build a demo system in a temporary folder, work it with 1,000 terminal users, and check the totals.",
        footer = "%nExample: rollcall demo --stay")
public final class DemoCommand implements Callable<Integer>, Subcommand {
    @ParentCommand
    private Invocation rollcall;

    @Option(
            names = "--stay",
            description = "Leave the system running under a light load, with its web console, until Ctrl-C or EOJ.")
    private boolean stay;

    @Override
    public Integer call() throws IOException, InterruptedException, TimeoutException {
        try (EndOnSignal signals = new EndOnSignal()) {
            int code;
            try (ScratchSystem scratch = new ScratchSystem("demo")) {
                DemoSystem.create(scratch.directory, true);
                if (stay) {
                    ArchivingDemo.load(scratch.directory, any -> UtilityGuard.NONE, any -> {});
                }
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
            Endpoints endpoints = system.endpoints();
            Credentials login = LoginFile.read(LoginFile.of(system.directory()));
            rollcall.out.println("\nThe system stays up, under a light load, until Ctrl-C.\n");
            rollcall.out.println(
                    "    Web console and Zowe  http://" + endpoints.find("http").orElseThrow() + "/");
            rollcall.out.println("    Login                 " + login.user() + " " + login.password());
            rollcall.out.println(
                    "    3270                  " + endpoints.find("tn3270").orElseThrow());
            rollcall.out.println(
                    "    ADATCP, database 1    " + endpoints.find("adatcp.1").orElseThrow());
            rollcall.out.println("\nIn another window, try:");
            suggest(root.toString(), endpoints.find("tn3270").orElseThrow());
            LightLoad.run(system);
        } else {
            demo.show("F SMARTS,EOJ");
            rollcall.out.println("\nTo try it yourself, with start in a window of its own:");
            rollcall.out.println("    bin/rollcall init mysystem --demo && bin/rollcall start mysystem");
            suggest("mysystem", "127.0.0.1:3270");
        }
        return system.returnCode().join() == 0 && passed ? 0 : Invocation.FAILED;
    }

    private void suggest(String directory, String terminalAddress) {
        rollcall.out.println(
                "    c3270 " + terminalAddress + "     # log on under any name, then enter *EMPINQ SMITH or *UCTRL");
        rollcall.out.println("    bin/rollcall run " + directory + " EMPINQ SMITH");
        rollcall.out.println("    bin/rollcall console " + directory);
        rollcall.out.println(
                "examples/personnel has the programs, and docs/programming.md shows how to write your own.");
    }

    @Override
    public int position() {
        return 10;
    }
}
