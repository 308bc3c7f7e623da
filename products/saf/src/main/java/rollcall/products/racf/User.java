package rollcall.products.racf;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import rollcall.operator.access.Identity;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** A user, with passwords and groups. */
public final class User extends Entry {
    public static final String NAME = "PGMRNAME";
    public static final String DEFAULT_GROUP = "DFLTGRP";
    public static final String REVOKED = "REVOKED";
    static final String SPECIAL = "SPECIAL";
    static final String INTERVAL = "PASSINT";
    static final int MAX_PASSWORD = 8;
    static final int MAX_PHRASE = 100;

    /** The names of these two fields are too long for a program to ask for. A user from an earlier release has neither. */
    private static final String SERIAL = "USERSERIAL";

    private static final String STAMP = "LOGONSTAMP";

    /** What a member may do in a group, from the least on. */
    enum Authority {
        USE,
        CREATE,
        CONNECT,
        JOIN
    }

    record Connection(Authority authority, boolean revoked) {}

    /** The password under false, and the phrase under true. */
    final Map<Boolean, PasswordHash> secrets = new TreeMap<>();

    final Map<String, Connection> connections = new TreeMap<>();
    int failures;

    User(String name) {
        super(name);
    }

    static boolean isPhrase(String secret) {
        return secret.length() > MAX_PASSWORD;
    }

    /** A user who has nothing of an earlier one with this id. */
    static User define(String name) {
        User user = new User(name);
        user.fields.put(SERIAL, UUID.randomUUID().toString());
        user.endSessions();
        return user;
    }

    /** What stays the same from one change of the credentials to the next. It never comes back. */
    public String stamp() {
        return field(STAMP);
    }

    /** That of a session which begins now. */
    public Identity identity() {
        return Identity.loggedOn(name(), field(SERIAL), stamp());
    }

    void endSessions() {
        fields.put(STAMP, UUID.randomUUID().toString());
    }

    void revoke() {
        attributes.add(REVOKED);
        endSessions();
    }

    boolean isIn(String group, Authority least) {
        Connection connection = connections.get(group);
        return connection != null
                && !connection.revoked()
                && connection.authority().compareTo(least) >= 0;
    }

    @Override
    void write(Encoder body) {
        super.write(body);
        body.putInt(failures)
                .putAll(secrets.entrySet(), (out, secret) -> secret.getValue().write(out.putFlag(secret.getKey())))
                .putAll(
                        connections.entrySet(),
                        (out, link) -> out.putText(link.getKey())
                                .putText(link.getValue().authority().name())
                                .putFlag(link.getValue().revoked()));
    }

    @Override
    void read(ByteBuffer in) {
        super.read(in);
        failures = in.getInt();
        for (int left = in.getInt(); left > 0; left--) {
            secrets.put(in.get() != 0, PasswordHash.read(in));
        }
        for (int left = in.getInt(); left > 0; left--) {
            connections.put(Decoder.text(in), new Connection(Authority.valueOf(Decoder.text(in)), in.get() != 0));
        }
    }
}
