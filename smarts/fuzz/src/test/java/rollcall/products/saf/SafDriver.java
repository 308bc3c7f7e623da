package rollcall.products.saf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import rollcall.fuzz.DeckDriver;
import rollcall.svc.server.SystemDirectory;

/** Reads one member of SAF Security, beside others that are in order. */
public final class SafDriver implements DeckDriver {
    private final Path root;
    private final String member;

    public SafDriver(Path root, String member) throws IOException {
        this.root = root;
        this.member = member;
        DeckDriver.withMember(root, "SAFCFG", "SAFCFG FILETAB=FILETAB".getBytes(UTF_8));
        DeckDriver.withMember(root, "FILETAB", new byte[0]);
    }

    @Override
    public void read(byte[] input) throws IOException {
        SystemDirectory system = DeckDriver.withMember(root, member, input);
        OptionSet<SafOption> options = SafOption.read(system, 1, DeckDriver::ignore);
        new ResourceNames(options, 1, system, DeckDriver::ignore);
        new Natural(system, options, DeckDriver::ignore, DeckDriver::ignore);
    }
}
