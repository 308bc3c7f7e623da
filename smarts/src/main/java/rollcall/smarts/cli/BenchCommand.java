package rollcall.smarts.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.smarts.bench.LoadBenchmark;
import rollcall.smarts.bench.ReportBenchmark;
import rollcall.smarts.bench.ScaleBenchmark;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;

@Command(
        name = "bench",
        description =
                "Measure on a scratch system what reads and searches, a load or batch reports cost with a large file or log, beside one of a tenth of its size.",
        footer = "%nExample: ROLLCALL_OPTS=-Xmx512m rollcall bench scale --records 10000000")
final class BenchCommand implements Callable<Integer> {
    private static final int MAX_RECORDS = 80_000_000;

    @ParentCommand
    private Rollcall rollcall;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The benchmark: scale, load or reports.")
    private String name = "scale";

    @Option(
            names = "--records",
            paramLabel = "N",
            description = "The size of the large file: 1000000 unless given. A million take about 0.5 GB of disk.")
    private int records = 1_000_000;

    @Override
    public Integer call() throws IOException {
        if (!name.matches("scale|load|reports") || records < 10 || records > MAX_RECORDS) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(), "NAME must be scale, load or reports, and --records from 10 to " + MAX_RECORDS);
        }
        if (name.equals("load")) {
            new LoadBenchmark(rollcall.err::println).measure(records).lines().forEach(rollcall.out::println);
            return 0;
        }
        if (name.equals("reports")) {
            new ReportBenchmark(rollcall.err::println).measure(records).lines().forEach(rollcall.out::println);
            return 0;
        }
        ScaleBenchmark benchmark = new ScaleBenchmark(records, rollcall.err::println);
        try (ScratchSystem scratch = new ScratchSystem("bench")) {
            benchmark.createSystem(scratch.directory);
            AddressSpace system = AddressSpace.open(scratch.directory);
            system.initializeOrThrow();
            try (LinkRoutine link = system.core().link("BENCH", new BlockingHost())) {
                benchmark.measure(link).lines().forEach(rollcall.out::println);
            } finally {
                system.requestEnd(false);
                system.returnCode().join();
            }
        }
        return 0;
    }
}
