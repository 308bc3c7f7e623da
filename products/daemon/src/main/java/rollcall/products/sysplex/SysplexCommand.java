package rollcall.products.sysplex;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.storage.files.Disk;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.Subcommand;
import rollcall.svc.server.Endpoints;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.PrivateFile;

@Command(
        name = "sysplex",
        description =
                "Make systems the members of a sysplex: write their DDCARD cards, and one key for all. A directory can then be moved to its host.",
        footer = "%nExample: rollcall sysplex east west north")
public final class SysplexCommand implements Callable<Integer>, Subcommand {
    private static final int MAX_MEMBERS = 32;

    @ParentCommand
    private Invocation rollcall;

    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "The system directories. They become SYS1, SYS2 and so on.")
    private List<Path> roots;

    @Option(names = "--name", paramLabel = "NAME", description = "That of the sysplex; PLEX1 unless given.")
    private String name = "PLEX1";

    @Option(
            names = "--address",
            paramLabel = "HOST:PORT",
            split = ",",
            description = "Where each listens, in order; free ports of loopback unless given.")
    private List<String> addresses = new ArrayList<>();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String sysplex = Names.checked(name, "--name");
        List<SystemDirectory> systems =
                roots.stream().map(DirectoryParameter::systemAt).toList();
        check(systems);
        List<String> all = addresses.isEmpty()
                ? Endpoints.free(systems.size()).stream().map(Endpoints::text).toList()
                : addresses;
        if (all.size() != systems.size()
                || !all.stream().allMatch(address -> address.matches("([\\w.-]+|\\[[0-9a-fA-F:]+]):[0-9]{1,5}"))) {
            throw new BadValueException("--address needs a host:port for each directory");
        }
        byte[] key = SysplexKey.generate();
        for (int i = 0; i < systems.size(); i++) {
            Path file = systems.get(i).root().resolve(SysplexKey.FILE);
            Disk disk = systems.get(i).disk();
            disk.createDirectories(Disk.directoryOf(file));
            PrivateFile.replace(disk, file, key);
            DaemonCards.add(
                    systems.get(i),
                    "PRODUCT=CAS\nSYSPLEX=" + sysplex + ",MEMBER=SYS" + (i + 1) + ",ADDRESS='" + all.get(i) + "'\n"
                            + all.stream().collect(joining("',\n         '", "MEMBERS=('", "')\n")));
            rollcall.out.println(roots.get(i) + " is SYS" + (i + 1) + " of " + sysplex + ", at " + all.get(i)
                    + ", from its next start.");
        }
        return 0;
    }

    private void check(List<SystemDirectory> systems) throws IOException {
        if (systems.size() < 2 || systems.size() > MAX_MEMBERS) {
            throw new CommandLine.ParameterException(spec.commandLine(), "Give 2 to " + MAX_MEMBERS + " directories");
        }
        Set<Path> seen = new HashSet<>();
        Map<String, Path> owners = new HashMap<>();
        for (SystemDirectory system : systems) {
            Location where = Location.of(system.root().toString());
            if (!seen.add(system.root().toRealPath())) {
                throw new InputException(where, "it is named twice; nothing was changed");
            } else if (DaemonCards.has(system, "SYSPLEX=")) {
                throw new InputException(
                        where,
                        "it is in a sysplex already; nothing was changed. To join it anew, take SYSPLEX, MEMBER, ADDRESS and MEMBERS out of parmlib/DDCARD");
            }
            for (String id : Objects.requireNonNullElse(
                    system.database(1).resolveSibling("").toFile().list(), new String[0])) {
                Optional.ofNullable(owners.putIfAbsent(id, system.root()))
                        .ifPresent(other -> rollcall.warn(other + " and " + system.root() + " both have database " + id
                                + ", and only one can start it; init --db gives a system another"));
            }
        }
    }

    @Override
    public int position() {
        return 330;
    }
}
