package rollcall.smarts.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.smarts.loader.Catalog;
import rollcall.smarts.sysparm.SysparmReader;
import rollcall.svc.server.SystemDirectory;

/** What {@code rollcall init} writes. */
public final class NewSystem {
    public static final int DATABASE = 1;

    public static final String FOR_TERMINALS = """
            *
            * The listener for 3270 terminals, configured by the member TN3270.
            SERVER=(TN3270,TN3270)
            """;

    /** The sysparms of a system that people work with. */
    public static final String FOR_PEOPLE = FOR_TERMINALS + """
        *
        * The web console, the routes for Zowe and the metrics, configured by the member HTTP.
        SERVER=(HTTP,HTTP)
        """;

    /** Where ADATCP clients look unless they are told otherwise. */
    private static final int STANDARD_PORT = 49_152;

    private static final int TERMINAL_PORT = 3270;
    private static final int HTTP_PORT = 10_443;

    private NewSystem() {}

    /**
     * Creates a system with an empty database.
     *
     * @param sysparms statements to add to the commented SYSPARM
     * @param freePorts whether it listens on ports that are free at each start, rather than the usual ones
     * @throws InputException if there is a system there already
     */
    public static void create(SystemDirectory directory, String sysparms, boolean freePorts) throws IOException {
        if (directory.hasMember(SysparmReader.MEMBER) || Files.exists(directory.database(DATABASE))) {
            throw new InputException(
                    Location.of(directory.root().toString()), "there is a system here already; nothing was changed");
        }
        for (Path part : List.of(
                directory.parmlib(),
                directory.loadlib(),
                directory.proclib(),
                directory.data(),
                directory.roll(),
                directory.spool(),
                directory.run())) {
            Files.createDirectories(part);
        }
        UtilityPort.open(directory, DATABASE).close();
        writeMember(
                directory,
                "ADARUN",
                "ADARUN PORT=%-14d for ADATCP clients; 0 is any free port\n".formatted(freePorts ? 0 : STANDARD_PORT));
        writeMember(
                directory, "TN3270", "TN3270 PORT=%-14d 0 is any free port\n".formatted(freePorts ? 0 : TERMINAL_PORT));
        writeMember(directory, "HTTP", "HTTP PORT=%-16d 0 is any free port\n".formatted(freePorts ? 0 : HTTP_PORT));
        LoginFile.create(directory);
        writeMember(directory, Catalog.MEMBER, "");
        writeMember(directory, SysparmReader.MEMBER, sysparms);
    }

    /** A member that the user has put there first is kept. */
    static void writeMember(SystemDirectory directory, String member, String more) throws IOException {
        if (!directory.hasMember(member)) {
            Files.writeString(
                    directory.parmlib().resolve(member), new String(resource(NewSystem.class, member), UTF_8) + more);
        }
    }

    /** Puts statements in front of the other servers, for one that must start before the nucleus and end after it. */
    public static void addBeforeNucleus(SystemDirectory directory, String statements) throws IOException {
        String text = textOf(directory, SysparmReader.MEMBER);
        Matcher first = Pattern.compile("(?mi)^(\\*.*\n)?SERVER=").matcher(text);
        int at = first.find() ? first.start() : text.length();
        Files.writeString(
                directory.parmlib().resolve(SysparmReader.MEMBER),
                text.substring(0, at) + statements + text.substring(at));
    }

    /** Adds cards to a member, which need not exist yet. */
    public static void append(SystemDirectory directory, String member, String cards) throws IOException {
        Files.writeString(directory.parmlib().resolve(member), textOf(directory, member) + cards);
    }

    /** In whatever form it was saved. */
    private static String textOf(SystemDirectory directory, String member) {
        return directory.hasMember(member)
                ? directory.member(member).cards().stream()
                                .map(Card::text)
                                .collect(joining("\n"))
                                .stripTrailing() + "\n"
                : "";
    }

    /** Gives a system that has just been created another database in the place of database 1. */
    public static void renumber(SystemDirectory directory, int database) throws IOException {
        Files.move(directory.database(DATABASE), directory.database(database));
        Files.writeString(
                directory.parmlib().resolve("ADARUN"),
                textOf(directory, "ADARUN").replace("DBID=" + DATABASE, "DBID=" + database));
    }

    /** A file that is packaged beside a class. */
    public static byte[] resource(Class<?> beside, String name) throws IOException {
        try (InputStream in = beside.getResourceAsStream(name)) {
            if (in == null) {
                throw new FileNotFoundException("this build of Rollcall lacks " + name);
            }
            return in.readAllBytes();
        }
    }
}
