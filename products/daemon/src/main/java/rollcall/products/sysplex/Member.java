package rollcall.products.sysplex;

import java.security.SecureRandom;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jgroups.Address;
import rollcall.storage.files.Encoder;

/**
 * Another member, as long as it is in this one's view. For the daemon's task.
 *
 * <p>Two members need not notice a break at the same time, or both at all. So each has a random epoch for the other, which is in every
 * message. One with an old epoch is dropped, and a new epoch ends all that was open: no part of a transaction outlives a break.
 */
final class Member {
    /** The first byte of a message. */
    enum Kind {
        /** The sender's ID table, and what else there is to know of it. */
        HELLO,
        CALL,
        SET_ASIDE,
        ANSWER,
        DEPART,
        COMMAND,
        LINES;

        boolean isResponse() {
            return this == ANSWER || this == LINES;
        }
    }

    final Address address;
    final long ownEpoch = new SecureRandom().nextLong() | 1;

    /** 0 until it has said hello. */
    long epoch;

    String name = "";
    String endpoint = "";
    boolean secure;
    /** The jobs of its targets, by their ids. */
    Map<Integer, String> targets = Map.of();

    private final Xcf xcf;

    Member(Address address, Xcf xcf) {
        this.address = address;
        this.xcf = xcf;
    }

    void send(Kind kind, UnaryOperator<Encoder> content) {
        xcf.send(
                address,
                kind.isResponse(),
                content.apply(new Encoder()
                                .putText(kind.name())
                                .putLong(ownEpoch)
                                .putLong(epoch))
                        .toBytes());
    }
}
