package rollcall.smarts.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.TextInput;
import rollcall.svc.server.SystemDirectory;

@Command(
        name = "load",
        description =
                "Define a file and load CSV or JSON Lines into it, whether the system is up or down. It is all or nothing.",
        footer = "%nExample: rollcall load mysystem --file 20 --layout fines.fdt fines.csv")
final class LoadCommand implements Callable<Integer> {
    @ParentCommand
    private Rollcall rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Mixin
    private FileOptions file;

    @Option(
            names = "--layout",
            paramLabel = "FDT",
            description = "The FDT source. Without it, the file keeps the layout that it has.")
    private @Nullable Path layout;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA",
            description = "The records; - for standard input. Without them, the file is empty.")
    private @Nullable String data;

    @Option(names = "--replace", description = "Replace a file that has records.")
    private boolean replace;

    @Option(
            names = "--keep-isns",
            description = "Give each record the ISN that the data has for it, rather than number them from 1.")
    private boolean keepIsns;

    @Option(
            names = "--long-text",
            description = "Accept text beyond a field's standard length, as programs can store it.")
    private boolean longText;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The data's encoding, if it is not UTF-8 or UTF-16.")
    private @Nullable Charset encoding;

    @Override
    public Integer call() throws IOException {
        SystemDirectory system = directory.system();
        Fdt given = layout == null ? null : FdtParser.parse(Deck.read(layout, layout.toString()), rollcall::warn);
        try (UtilityPort port = file.open(system, rollcall)) {
            Fdt fdt = given == null ? port.layoutOf(file.number) : given;
            FileLoad load = new FileLoad(port, file.number, fdt, replace, keepIsns);
            if (data != null) {
                addRecords(data, fdt, load);
            }
            rollcall.out.println(
                    "File " + file.number + " of database " + file.database + " has " + load.finish() + " record(s).");
        }
        return 0;
    }

    private void addRecords(String name, Fdt fdt, FileLoad load) throws IOException {
        String source = name.equals("-") ? "standard input" : name;
        if (Files.isDirectory(Path.of(name))) {
            throw new InputException(Location.of(source), "it is a directory");
        }
        try (InputStream bytes = name.equals("-") ? rollcall.in : Files.newInputStream(Path.of(name))) {
            RecordReader reader = RecordReader.open(
                    new TextInput(bytes, source, Optional.ofNullable(encoding)), source, fdt, longText, rollcall::warn);
            load.addAll(reader, source, rollcall::warn);
        }
    }
}
