package rollcall.products.audit;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;

/**
 * What an Audit Server's deck says. Immutable.
 *
 * @param retention zero for ever
 * @param inactive the names of the destinations and subscriptions that begin so
 */
record AuditDefinitions(
        int id,
        Duration retention,
        long logBytes,
        Duration fullDelay,
        Map<String, Destination> destinations,
        List<Subscription> subscriptions,
        Set<String> inactive) {
    enum DestinationType {
        AUDIT,
        FILE,
        NULL
    }

    /** The columns of the original's screen: select, delete, insert, update, and the before image of an update. */
    enum Letter {
        S,
        D,
        I,
        U,
        BI;

        static Letter of(AuditRecord.Type type) {
            return switch (type) {
                case INSERT, ISTATE -> I;
                case UPDATE -> U;
                case DELETE -> D;
                default -> S;
            };
        }
    }

    /** What of a command can be sent. */
    enum Part {
        DATA,
        FB,
        SB,
        VB,
        REQUEST,
        CLIENT
    }

    record Destination(String name, DestinationType type) {}

    /**
     * @param buffer empty for every field
     * @param keys none for the unique descriptors
     */
    record Format(Location where, String name, String buffer, List<String> keys, List<String> masked) {}

    /** @param groups it matches what passes all rules of some group */
    record RecordFilter(Location where, String name, boolean includes, List<List<Card>> groups) {}

    record SubscriptionFile(
            Location where,
            int database,
            BitSet files,
            Format format,
            List<RecordFilter> filters,
            Map<Part, Set<Letter>> sent) {
        boolean sends(Part part, Letter letter) {
            return sent.getOrDefault(part, Set.of()).contains(letter);
        }

        boolean wants(AuditRecord.Type type) {
            Letter letter = Letter.of(type);
            return Stream.of(Part.values()).anyMatch(part -> sends(part, letter))
                    || (letter == Letter.U && sends(Part.DATA, Letter.BI));
        }
    }

    record Subscription(
            Location where, String name, String title, List<Destination> destinations, List<SubscriptionFile> files) {}
}
