package rollcall.smarts.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.products.sysplex.SysplexKey;
import rollcall.smarts.setup.DaemonCards;
import rollcall.svc.server.Endpoints;
import rollcall.svc.server.SystemDirectory;

@Command(
        name = "sysplex",
        description =
                "Make systems the members of a sysplex: write their DDCARD cards, and one key for all. A directory can then be moved to its host.",
        footer = "%nExample: rollcall sysplex east west north")
final class SysplexCommand implements Callable<Integer> {
    private static final int MAX_MEMBERS = 32;

    @ParentCommand
    private Rollcall rollcall;

    @Parameters(
            paramLabel = "DIR",
            arity = "2.." + MAX_MEMBERS,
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

    @Override
    public Integer call() throws IOException, InterruptedException {
        String sysplex = Names.checked(name, "--name");
        List<SystemDirectory> systems =
                roots.stream().map(DirectoryParameter::systemAt).toList();
        for (SystemDirectory system : systems) {
            if (DaemonCards.has(system, "SYSPLEX=")
                    || roots.stream()
                                    .filter(root -> root.toAbsolutePath()
                                            .normalize()
                                            .equals(system.root()
                                                    .toAbsolutePath()
                                                    .normalize()))
                                    .count()
                            > 1) {
                throw new InputException(
                        Location.of(system.root().toString()),
                        "it is named twice, or is in a sysplex already; nothing was changed");
            }
        }
        List<String> all = addresses.isEmpty() ? freeAddresses(systems.size()) : addresses;
        if (all.size() != systems.size()
                || !all.stream().allMatch(address -> address.matches("([\\w.-]+|\\[[0-9a-fA-F:]+]):[0-9]{1,5}"))) {
            throw new BadValueException("--address needs a host:port for each directory");
        }
        byte[] key = SysplexKey.generate();
        for (int i = 0; i < systems.size(); i++) {
            Path file = systems.get(i).root().resolve(SysplexKey.FILE);
            Files.createDirectories(file.resolveSibling(""));
            Files.deleteIfExists(file);
            Files.write(
                    Files.createFile(
                            file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))),
                    key);
            DaemonCards.add(
                    systems.get(i),
                    "PRODUCT=CAS\nSYSPLEX=" + sysplex + ",MEMBER=SYS" + (i + 1) + ",ADDRESS='" + all.get(i) + "'\n"
                            + all.stream().collect(joining("',\n         '", "MEMBERS=('", "')\n")));
            rollcall.out.println(roots.get(i) + " is SYS" + (i + 1) + " of " + sysplex + ", at " + all.get(i)
                    + ", from its next start.");
        }
        return 0;
    }

    private static List<String> freeAddresses(int count) throws IOException {
        List<ServerSocket> taken = new ArrayList<>();
        try {
            while (taken.size() < count) {
                taken.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            }
            return taken.stream()
                    .map(socket -> Endpoints.text((InetSocketAddress) socket.getLocalSocketAddress()))
                    .toList();
        } finally {
            for (ServerSocket socket : taken) {
                socket.close();
            }
        }
    }
}
