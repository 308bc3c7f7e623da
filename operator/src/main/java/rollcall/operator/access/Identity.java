package rollcall.operator.access;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whose session it is. A logon ties the identity to the user's credentials as they are then, so that the security product can tell when
 * they have changed. All that one logon starts shares one object. Thread-safe.
 */
public final class Identity {
    private final String user;
    private final String serial;
    /** The stamps of the credentials under which the session goes on; empty if it is tied to none. */
    private volatile List<String> stamps;

    private Identity(String user, String serial, List<String> stamps) {
        this.user = user;
        this.serial = serial;
        this.stamps = stamps;
    }
    /** A user who has made no logon, such as that of a started task, or anybody on a system without security. */
    public static Identity named(String user) {
        return new Identity(user, "", List.of());
    }
    /** For the security product. */
    public static Identity loggedOn(String user, String serial, String stamp) {
        return new Identity(user, serial, List.of(stamp));
    }

    public String user() {
        return user;
    }
    /** Tells this user from an earlier or later one of the same id. */
    public String serial() {
        return serial;
    }

    public boolean isTied() {
        return !stamps.isEmpty();
    }

    public boolean hasStamp(String stamp) {
        return stamps.contains(stamp);
    }
    /** Lets the session go on after a change of credentials that it is about to make itself. The old stamp stays, since the change may fail. */
    public void follow(String before, String after) {
        if (hasStamp(before) && !before.equals(after)) {
            stamps = List.of(before, after);
        }
    }
    /** The identity for another session of the same logon, which does not follow this one's changes. */
    public Identity copy() {
        return new Identity(user, serial, stamps);
    }
    /** One word, for a process that is trusted to say who a user is. */
    public String encode() {
        return Stream.concat(Stream.of(user, serial), stamps.stream()).collect(Collectors.joining(":"));
    }

    public static Identity decode(String word) {
        List<String> parts = List.of(word.split(":", -1));
        return parts.size() < 3
                ? named(parts.get(0))
                : new Identity(parts.get(0), parts.get(1), parts.subList(2, parts.size()));
    }

    @Override
    public String toString() {
        return user;
    }
}
