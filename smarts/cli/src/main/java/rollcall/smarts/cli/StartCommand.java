package rollcall.smarts.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.console.ConsoleFeed;
import rollcall.operator.message.Notice;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.system.EndOnSignal;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;

@Command(
        name = "start",
        description = "Run a system in the foreground, printing its console. Ctrl-C ends it in order.",
        footer = "%nExample: rollcall start mysystem CPUTIME=10 'TASK-GROUP=(DEFAULT,8)'")
final class StartCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Parameters(index = "1..*", paramLabel = "KEYWORD=VALUE", description = "Sysparms that override parmlib/SYSPARM.")
    private List<String> overrides = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (EndOnSignal signals = new EndOnSignal()) {
            AddressSpace system = signals.open(directory.system());
            ConsoleFeed feed = new ConsoleFeed();
            system.console().watch(feed);
            Thread printer = new Thread(() -> print(feed), "console-printer");
            printer.setDaemon(true);
            printer.start();
            Optional<Notice> failure = system.initialize(overrides);
            int code = system.returnCode().join();
            feed.close();
            printer.join(5000);
            failure.ifPresent(cause -> rollcall.fail("the system did not start: " + cause));
            return signals.finish(code);
        }
    }

    private void print(ConsoleFeed feed) {
        try {
            for (List<String> lines = feed.take(); !lines.isEmpty(); lines = feed.take()) {
                lines.forEach(rollcall.out::println);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
