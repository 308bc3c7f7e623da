package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URLConnection;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.smarts.cli.Rollcall;

/** Lists the names that users' programs and scripts rely on, one to a line. */
final class ReleasedNames {
    private static final Pattern OPTION = Pattern.compile("(?m)^ {2,6}(?:(-[a-zA-Z]), )?(--[a-z-]+)");

    private ReleasedNames() {}

    /** The public types of the two API packages, with their supertypes and members. */
    static Stream<String> api() {
        return new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("rollcall.api", "rollcall.junit")
                        .stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(ReleasedNames::isVisible)
                        .flatMap(ReleasedNames::describe)
                        .map(line -> line.replace("java.lang.", "").replace("rollcall.api.", ""));
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Whether a method is abstract is left out, since giving it a body breaks nothing. */
    private static Stream<String> describe(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(parent -> "is " + parent.getTypeName());
        Stream<String> members = Stream.of(
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                        Stream.of(type.getDeclaredMethods())
                                .filter(method -> !method.isSynthetic())
                                .map(Method::toGenericString))
                .flatMap(some -> some)
                .filter(member -> member.startsWith("public "))
                .map(member -> member.replaceAll("\\b(public|abstract|default|final|synchronized) ", "")
                        .replace(" " + type.getName() + ".", " "));
        return Stream.of(Stream.of(type.isInterface() ? "interface" : "class"), supertypes, members)
                .flatMap(some -> some)
                .map(line -> "api " + type.getName() + ": " + line);
    }

    /** Each command and its options, as the help shows them. */
    static Stream<String> commands(List<String> words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Rollcall(InputStream.nullInputStream(), out, out, Map.of(), false)
                .execute(Stream.concat(words.stream(), Stream.of("--help")).toArray(String[]::new));
        String help = out.toString(UTF_8);
        String name = ("command rollcall " + String.join(" ", words)).strip();
        Stream<String> options = OPTION.matcher(help)
                .results()
                .flatMap(option -> Stream.of(option.group(1), option.group(2)))
                .filter(Objects::nonNull)
                .map(option -> name + " " + option);
        Stream<String> below = help.lines()
                .dropWhile(line -> !line.startsWith("Commands:"))
                .filter(line -> line.matches("  [a-z].*"))
                .flatMap(line -> commands(
                        Stream.concat(words.stream(), Stream.of(line.strip().split(" ", 2)[0]))
                                .toList()));
        return Stream.of(Stream.of(name), options, below).flatMap(some -> some);
    }

    /** Each metric with the names of its labels. */
    static Stream<String> metrics(String origin, String login) throws IOException {
        URLConnection connection = URI.create(origin + "/metrics").toURL().openConnection();
        connection.setRequestProperty(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> "metric " + line.replaceAll("=\"[^\"]*\"", "").replaceFirst(" .*", ""))
                    .distinct();
        }
    }
}
