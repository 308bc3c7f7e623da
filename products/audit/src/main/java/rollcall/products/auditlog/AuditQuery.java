package rollcall.products.auditlog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.products.report.Period;

/**
 * What an event must have to be found. Text that is empty, and a number that is 0, stand for any. Case does not count.
 *
 * @param file its number or audit name
 * @param key a value, or a field's short or long name, an equals sign and a value
 * @param types none for any but backouts, which show in the changes that they undo
 */
public record AuditQuery(
        Period period,
        String user,
        int database,
        String file,
        String subscription,
        long isn,
        String key,
        Set<String> types)
        implements Predicate<AuditEntry> {
    /** As an ISN, it stands for the events that have none, such as the emptying of a file. */
    static final long NO_RECORD = -1;

    /** The types of the events that make up the history of a record. */
    public static final Set<String> CHANGES = Set.of("INSERT", "UPDATE", "DELETE", "ISTATE");

    public static final List<String> TYPES = Stream.<Enum<?>[]>of(AuditRecord.Type.values(), AuditEntry.Mark.values())
            .flatMap(Stream::of)
            .map(Enum::name)
            .filter(name -> !name.equals("COMMIT"))
            .toList();

    @Override
    public boolean test(AuditEntry entry) {
        return period.has(entry.instant())
                && (types.isEmpty() ? !entry.is(AuditEntry.Mark.BACKOUT) : types.contains(entry.type()))
                && (user.isEmpty() || user.equalsIgnoreCase(entry.user()))
                && (database == 0 || database == entry.database())
                && (file.isEmpty()
                        || file.equals(Integer.toString(entry.file()))
                        || file.equalsIgnoreCase(entry.auditName()))
                && (subscription.isEmpty() || subscription.equalsIgnoreCase(entry.subscription()))
                && (isn == 0 || Math.max(isn, 0) == entry.isn())
                && (key.isEmpty() || entry.keyValues().anyMatch(this::isKey));
    }

    AuditQuery ofGaps(int inDatabase) {
        return new AuditQuery(period, "", inDatabase, "", "", 0, "", Set.of(AuditEntry.Mark.GAP.name()));
    }

    /** For the same period, user and subscription. */
    AuditQuery ofRecord(int inDatabase, long record, Set<String> ofTypes) {
        return new AuditQuery(period, user, inDatabase, file, subscription, record, "", ofTypes);
    }

    private boolean isKey(Map.Entry<String, String> value) {
        return key.equalsIgnoreCase(value.getValue())
                || Stream.of(value.getKey().split("[ (]", -1))
                        .anyMatch(name -> key.equalsIgnoreCase(name + "=" + value.getValue()));
    }

    /** An event must have one term of each list. */
    List<List<Integer>> terms() {
        List<List<Integer>> terms = new ArrayList<>();
        Map.of(
                        SegmentIndex.Term.USER,
                        user,
                        SegmentIndex.Term.FILE,
                        file,
                        SegmentIndex.Term.SUBSCRIPTION,
                        subscription,
                        SegmentIndex.Term.ISN,
                        isn == 0 ? "" : Long.toString(Math.max(isn, 0)))
                .forEach((term, value) -> terms.add(value.isEmpty() ? List.of() : List.of(term.of(value))));
        terms.add(
                key.isEmpty()
                        ? List.of()
                        : List.of(
                                SegmentIndex.Term.KEY.of(key),
                                SegmentIndex.Term.KEY.of(key.substring(key.indexOf('=') + 1))));
        terms.add(types.stream().map(SegmentIndex.Term.TYPE::of).toList());
        return terms.stream().filter(some -> !some.isEmpty()).toList();
    }
}
