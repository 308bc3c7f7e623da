package rollcall.svc.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.Card;
import rollcall.storage.files.AtomicFile;
import rollcall.svc.server.SystemDirectory;

/** Writes and changes the members of {@code parmlib/}. Each change is whole, and on disk when it returns. */
public final class Parmlib {
    /** The member that makes a directory a system. */
    public static final String SYSPARM = "SYSPARM";

    private Parmlib() {}

    public static void write(SystemDirectory directory, String member, String text) throws IOException {
        AtomicFile.replace(directory.disk(), directory.parmlib().resolve(member), text.getBytes(UTF_8));
    }

    /** Writes a member from the resource of its name beside a class. One that the user has put there first is kept. */
    public static void writeMember(SystemDirectory directory, Class<?> beside, String member, String more)
            throws IOException {
        if (!directory.hasMember(member)) {
            write(directory, member, new String(resource(beside, member), UTF_8) + more);
        }
    }

    /** Puts statements in front of the other servers, for one that must start before the nucleus and end after it. */
    public static void addBeforeNucleus(SystemDirectory directory, String statements) throws IOException {
        String text = textOf(directory, SYSPARM);
        Matcher first = Pattern.compile("(?mi)^(\\*.*\n)?SERVER=").matcher(text);
        int at = first.find() ? first.start() : text.length();
        write(directory, SYSPARM, text.substring(0, at) + statements + text.substring(at));
    }

    /** Adds cards to a member, which need not exist yet. */
    public static void append(SystemDirectory directory, String member, String cards) throws IOException {
        write(directory, member, textOf(directory, member) + cards);
    }

    /** The text of a member, in whatever form it was saved; empty if there is none. */
    public static String textOf(SystemDirectory directory, String member) {
        return directory.hasMember(member)
                ? directory.member(member).cards().stream()
                                .map(Card::text)
                                .collect(joining("\n"))
                                .stripTrailing() + "\n"
                : "";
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
