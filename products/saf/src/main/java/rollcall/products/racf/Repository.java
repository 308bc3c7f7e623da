package rollcall.products.racf;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import rollcall.operator.access.Identity;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.security.Level;

/** Everything that the repository has at one moment. Only a {@link RepositoryFile#change change} alters one, and nobody else sees that. */
public final class Repository {
    /** Stands for a caller who has proved no identity. No user can have that id. */
    public static final String NOBODY = "*";

    static final String TOP_GROUP = "SYS1";
    static final String CERTIFICATES = "DIGTNMAP";
    static final String CLAIMS = "IDIDMAP";
    static final String CLASSES = "CDT";

    final Options options = new Options();
    final NavigableMap<String, User> users = new TreeMap<>();
    final NavigableMap<String, Group> groups = new TreeMap<>(Map.of(TOP_GROUP, new Group(TOP_GROUP)));
    final Map<String, NavigableMap<String, Profile>> classes = new TreeMap<>();

    public Optional<User> user(String id) {
        return Optional.ofNullable(users.get(id));
    }

    /** Whether a session is tied to credentials that its user no longer has. */
    public boolean hasEnded(Identity session) {
        User user = session.isTied() ? users.get(session.user()) : null;
        return session.isTied() && (user == null || !session.hasStamp(user.stamp()));
    }

    /** In order of their names. The classes USER and GROUP have those. */
    public NavigableMap<String, ? extends Entry> entries(String resourceClass) {
        return resourceClass.equals("USER") ? users : resourceClass.equals("GROUP") ? groups : profiles(resourceClass);
    }

    NavigableMap<String, Profile> profiles(String resourceClass) {
        return classes.getOrDefault(resourceClass, Collections.emptyNavigableMap());
    }

    /** The discrete one, or else the most specific generic one. */
    Optional<Profile> profileFor(String resourceClass, String resource) {
        NavigableMap<String, Profile> profiles = profiles(resourceClass);
        return Optional.ofNullable(profiles.get(resource))
                .filter(any -> !GenericName.isOne(resource))
                .or(() -> profiles.keySet().stream()
                        .filter(name -> options.generic.contains(resourceClass)
                                && GenericName.isOne(name)
                                && GenericName.matches(name, resource))
                        .max(GenericName.BY_SPECIFICITY)
                        .map(profiles::get));
    }

    /** @param asGroup whether only the user's default group counts, and not the user's own entry */
    public Decision decide(String id, String resourceClass, String resource, boolean asGroup) {
        boolean active = options.active.contains(resourceClass);
        Optional<Profile> profile = active ? profileFor(resourceClass, resource) : Optional.empty();
        return new Decision(
                active,
                profile,
                profile.map(found -> levelOf(id, resourceClass, found, asGroup)).orElse(Level.NONE),
                user(id).filter(user -> user.has("UAUDIT")).isPresent()
                        || profile.filter(found -> found.field(Profile.AUDIT).matches(".*(ALL|SUCCESS).*"))
                                .isPresent());
    }

    Level levelOf(String id, String resourceClass, Profile profile, boolean asGroup) {
        User user = users.get(id);
        if (user == null) {
            return id.equals(NOBODY) ? profile.universal() : Level.NONE;
        }
        Optional<Level> listed = Optional.ofNullable(asGroup ? null : profile.access.get(id))
                .or(() -> user.connections.keySet().stream()
                        .filter(group -> user.isIn(group, User.Authority.USE)
                                && ((options.allGroups && !asGroup) || group.equals(user.field(User.DEFAULT_GROUP))))
                        .map(profile.access::get)
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder()));
        Profile definition = profiles(CLASSES).get(resourceClass);
        if (listed.isEmpty() && user.has("OPERATIONS") && definition != null && definition.has("OPERATIONS")) {
            return Level.ALTER;
        }
        return listed.orElse(
                user.has("RESTRICTED")
                        ? Level.NONE
                        : profile.access.getOrDefault(Profile.EVERYBODY, profile.universal()));
    }

    /** By the class STARTED, or else the user that is named like the job. */
    public String startedUser(String job) {
        return profileFor("STARTED", job + "." + job)
                .filter(any -> options.active.contains("STARTED"))
                .map(profile -> profile.field(Profile.STARTED_USER))
                .filter(user -> !user.isEmpty() && !user.equals("=MEMBER"))
                .orElse(job);
    }

    /** By the longest filter that the subject ends in. */
    public Optional<String> userOf(X500Principal subject) {
        String name = canonical(subject);
        return profiles(CERTIFICATES).values().stream()
                .filter(filter -> name.equals(filter.name())
                        || (name.endsWith("," + filter.name()) && !name.endsWith("\\," + filter.name())))
                .max(Comparator.comparingInt(filter -> filter.name().length()))
                .map(filter -> filter.field(Profile.APPLICATION_DATA));
    }

    static String canonical(X500Principal subject) {
        return subject.getName(X500Principal.CANONICAL);
    }

    public Optional<String> userOf(InetAddress address, String claimed) {
        return Stream.of(claimed, Profile.EVERYBODY)
                .map(name -> profiles(CLAIMS).get(name + "@" + address.getHostAddress()))
                .filter(Objects::nonNull)
                .findFirst()
                .map(filter -> filter.field(Profile.APPLICATION_DATA));
    }

    byte[] encode() {
        Encoder body = new Encoder();
        options.write(body);
        BiConsumer<Encoder, Entry> entry = (out, each) -> each.write(out);
        return body.putAll(List.<Entry>copyOf(users.values()), entry)
                .putAll(List.<Entry>copyOf(groups.values()), entry)
                .putAll(
                        classes.entrySet(),
                        (out, each) -> out.putText(each.getKey())
                                .putAll(List.<Entry>copyOf(each.getValue().values()), entry))
                .toBytes();
    }

    static Repository decode(ByteBuffer in) {
        Repository repository = new Repository();
        repository.options.read(in);
        repository.users.putAll(read(in, User::new));
        repository.groups.putAll(read(in, Group::new));
        for (int left = in.getInt(); left > 0; left--) {
            repository.classes.put(Decoder.text(in), read(in, Profile::new));
        }
        return repository;
    }

    private static <T extends Entry> NavigableMap<String, T> read(ByteBuffer in, Function<String, T> named) {
        NavigableMap<String, T> entries = new TreeMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            T entry = named.apply(Decoder.text(in));
            entry.read(in);
            entries.put(entry.name(), entry);
        }
        return entries;
    }
}
