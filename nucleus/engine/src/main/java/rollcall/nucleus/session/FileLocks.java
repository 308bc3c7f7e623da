package rollcall.nucleus.session;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.ResponseException;
import rollcall.operator.display.Table;
import rollcall.svc.router.ResponseCode;

/** Who may use which file: the operator's locks, and the users who have files in exclusive use. */
public final class FileLocks {
    private static final int USAGE_CONFLICT = 2;
    private static final int NOT_OPENED = 8;
    private static final int LOCKED = 9;
    private static final int IN_EXCLUSIVE_USE = 10;

    /** The operator's locks, named after the commands that set them. */
    public enum Lock {
        /** Keeps everybody out. */
        LOCKF,
        /** Keeps out all but utilities. */
        LOCKU,
        /** Keeps out all but the users who have the file in exclusive use. */
        LOCKX,
        /** Keeps out all but the transactions that have begun on the file. */
        ALOCKF
    }

    private final SortedMap<Integer, Set<Lock>> locks = new TreeMap<>();
    private final Set<UserSession> exclusive = new LinkedHashSet<>();
    private final Map<Integer, Long> commands = new HashMap<>();

    public void lock(int file, Lock lock) {
        locks.computeIfAbsent(file, number -> EnumSet.noneOf(Lock.class)).add(lock);
    }

    /** Lifts a lock, and returns whether it was set. */
    public boolean unlock(int file, Lock lock) {
        Set<Lock> set = locks.get(file);
        boolean was = set != null && set.remove(lock);
        locks.values().removeIf(Set::isEmpty);
        return was;
    }

    public boolean keepsOut(UserSession user, int file) {
        Set<Lock> set = locks.get(file);
        return set != null
                && set.stream().anyMatch(lock -> switch (lock) {
                    case LOCKF, LOCKU -> true;
                    case LOCKX -> !user.profile().isExclusiveIn(file);
                    case ALOCKF -> !user.holdsIn(file);
                });
    }

    /** Why a utility may not read a file, or replace it. */
    public Optional<String> objectionToUtility(int file, boolean replacing) {
        return locks.getOrDefault(file, Set.of()).stream()
                .filter(lock -> lock == Lock.LOCKF || lock == Lock.LOCKX)
                .findFirst()
                .map(lock -> "it is locked by " + lock)
                .or(() -> conflicts(null, file, replacing ? Usage.UPD : Usage.ACC, exclusive)
                        ? Optional.of("a user has it in exclusive use")
                        : Optional.empty());
    }

    /** Notes that a command uses a file in this way, or gives response 17 or 19. */
    public void use(UserSession user, int file, Usage usage) {
        Profile profile = user.profile();
        boolean listed = !profile.restricted() || profile.files().containsKey(Profile.EVERY_FILE);
        if (!listed && !profile.files().containsKey(file)) {
            throw new ResponseException(ResponseCode.BAD_FILE, NOT_OPENED);
        }
        if (usage != Usage.ACC
                && (!profile.mayUpdate() || (!listed && profile.files().get(file) == Usage.ACC))) {
            throw new ResponseException(ResponseCode.READ_ONLY_USER);
        }
        if (keepsOut(user, file)) {
            throw new ResponseException(ResponseCode.BAD_FILE, LOCKED);
        }
        if (conflicts(user, file, usage, exclusive)) {
            throw new ResponseException(ResponseCode.BAD_FILE, IN_EXCLUSIVE_USE);
        }
        user.files.merge(file, usage, Usage::stronger);
        commands.merge(file, 1L, Long::sum);
    }

    void checkOpen(UserSession user, Profile profile, Collection<UserSession> everybody) {
        profile.files().forEach((file, usage) -> {
            if (conflicts(user, file, usage, usage.isExclusive() ? everybody : exclusive)) {
                throw new ResponseException(ResponseCode.OPEN_REFUSED, USAGE_CONFLICT);
            }
        });
    }

    private static boolean conflicts(
            @Nullable UserSession user, int file, Usage usage, Collection<UserSession> others) {
        for (UserSession other : others) {
            Stream<Usage> theirs =
                    file == Profile.EVERY_FILE ? other.files.values().stream() : other.usageOf(file).stream();
            if (other != user && theirs.anyMatch(usage::conflictsWith)) {
                return true;
            }
        }
        return false;
    }

    /** Notes which files a user has in exclusive use. Call it whenever the user's profile has changed. */
    void enter(UserSession user) {
        if (user.profile().strongest().isExclusive()) {
            exclusive.add(user);
        } else {
            exclusive.remove(user);
        }
    }

    /** How often commands have been let through to a file. */
    public long commandsFor(int file) {
        return commands.getOrDefault(file, 0L);
    }

    public Table display() {
        Table table = new Table("FILE", "LOCKS");
        locks.forEach(
                (file, set) -> table.add(file, set.stream().map(Lock::name).collect(joining(" "))));
        return table;
    }
}
