package rollcall.smarts.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Platform;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.svc.server.ExclusiveLock;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.Parmlib;
import rollcall.svc.setup.SystemTemplate;

/**
 * One run of {@code rollcall init}. No command takes the directory for a system until all of it is on disk, so an interruption cannot
 * leave one that lacks its security.
 *
 * @param freePorts whether the system listens on ports that are free at each start, rather than the usual ones
 * @param mainframe the code page, if the system is to follow the mainframe
 */
public record SystemCreation(
        int database, boolean demo, boolean secure, boolean freePorts, Optional<CodePage> mainframe) {
    /** What the mark says if the folders of {@link #partsOf} hold nothing of the user's. */
    private static final String ALL_OURS =
            "rollcall init has made parmlib/, db/ and security/. Run again, it replaces them.\n";

    private static final String MIXED = "rollcall init has added to what was in parmlib/, db/ or security/.\n";

    public SystemCreation {
        if (demo && database != NewSystem.DATABASE) {
            throw new BadValueException("the demo is made for database 1, and so takes no --db");
        }
    }

    private static List<Path> partsOf(SystemDirectory directory) {
        return Stream.of("parmlib", "db", "security")
                .map(directory.root()::resolve)
                .toList();
    }

    /** @throws InputException if there is a system there already */
    public void createIn(SystemDirectory directory) throws IOException {
        Optional<SecurityProduct> security = secure ? Optional.of(SecurityProduct.installed()) : Optional.empty();
        Optional<SystemTemplate> template =
                demo ? Optional.of(SystemTemplate.named(SystemTemplate.DEMO)) : Optional.empty();
        Optional<String> platform = mainframe.map(Platform::mainframeMember);
        Disk disk = directory.disk();
        if (!Files.exists(directory.unfinishedMark())) {
            NewSystem.requireNone(directory, database);
        }
        ExclusiveLock lock = ExclusiveLock.tryLock(
                        disk.createDirectories(directory.run()).resolve("lock"))
                .orElseThrow(() -> NewSystem.occupied(directory));
        try (lock) {
            begin(directory);
            if (template.isPresent()) {
                template.get().create(directory, freePorts);
            } else {
                NewSystem.create(directory, database, NewSystem.FOR_PEOPLE, freePorts);
            }
            if (platform.isPresent()) {
                Parmlib.write(directory, Platform.MEMBER, platform.get());
            }
            if (security.isPresent()) {
                security.get().secure(directory);
            }
            disk.delete(directory.unfinishedMark());
            disk.syncDirectory(directory.root());
        }
    }

    private void begin(SystemDirectory directory) throws IOException {
        Path mark = directory.unfinishedMark();
        if (!Files.exists(mark)) {
            NewSystem.requireNone(directory, database);
            AtomicFile.replace(
                    directory.disk(),
                    mark,
                    (partsOf(directory).stream().anyMatch(Files::exists) ? MIXED : ALL_OURS).getBytes(UTF_8));
        } else if (Arrays.equals(Files.readAllBytes(mark), ALL_OURS.getBytes(UTF_8))) {
            for (Path part : partsOf(directory).stream().filter(Files::exists).toList()) {
                ScratchSystem.deleteTree(part);
            }
        } else {
            throw new InputException(
                    Location.of(directory.root().toString()),
                    "an earlier init has not finished, and its files lie among yours; put parmlib/, db/ and security/ back as they were, and delete "
                            + mark.getFileName());
        }
    }
}
