package rollcall.nucleus.transaction;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.ResponseCode;

/** Keeps unique descriptors unique even through a backout: a value that an open transaction gave up is still its own. */
final class UniqueValues {
    private static final int TOO_MANY_VALUES = 1;
    private static final int ENTRY_BYTES = 160;

    /** A transaction may reserve this much whatever the others have. */
    private static final long OWN_BYTES = 32 << 10;

    record Reserved(int file, String descriptor, ByteBuffer key) {}

    /** A value has several owners only if a subtransaction has had it for a while, unchecked. */
    private final Map<Reserved, List<Transaction>> owners = new HashMap<>();

    private final long maxBytes;
    private long bytes;

    UniqueValues(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Response 98 unless the record may have its new values. Those that it keeps do not count, since a subtransaction may have them twice for now. */
    void check(Transaction transaction, StoredFile file, long isn, @Nullable FileRecord before, FileRecord record) {
        for (FieldDefinition descriptor : file.fdt().descriptors()) {
            if (!descriptor.has(FieldOption.UQ)) {
                continue;
            }
            Set<byte[]> keys = IndexKeys.of(descriptor, record);
            boolean isKept = before != null
                    && !descriptor.isPeriodic()
                    && IndexKeys.of(descriptor, before).containsAll(keys);
            if (!isKept
                    && (file.list(descriptor).hasOther(isn, record)
                            || keys.stream()
                                    .flatMap(
                                            key -> ownersOf(new Reserved(
                                                            file.number(), descriptor.name(), ByteBuffer.wrap(key)))
                                                    .stream())
                                    .anyMatch(owner -> owner != transaction))) {
                throw new ResponseException(ResponseCode.NOT_UNIQUE, 0, descriptor.name());
            }
        }
    }

    private List<Transaction> ownersOf(Reserved value) {
        return owners.getOrDefault(value, List.of());
    }

    /** Response 47, with nothing reserved, if there is no room for the values that a change gives up. */
    void reserve(Transaction transaction, StoredFile file, FileRecord before, @Nullable FileRecord after) {
        Set<Reserved> kept = after == null ? Set.of() : valuesOf(file, after).collect(Collectors.toSet());
        List<Reserved> freed = valuesOf(file, before)
                .filter(value -> !kept.contains(value) && !ownersOf(value).contains(transaction))
                .toList();
        if (!freed.isEmpty() && bytes > maxBytes && transaction.reservedBytes > OWN_BYTES) {
            throw new ResponseException(ResponseCode.TOO_MANY_HOLDS, TOO_MANY_VALUES);
        }
        for (Reserved value : freed) {
            owners.merge(
                    value,
                    List.of(transaction),
                    (others, own) ->
                            Stream.concat(others.stream(), own.stream()).toList());
            transaction.reserved.add(value);
            transaction.reservedBytes += ENTRY_BYTES + value.key().capacity();
            bytes += ENTRY_BYTES + value.key().capacity();
        }
    }

    void release(Transaction transaction) {
        for (Reserved value : transaction.reserved) {
            owners.computeIfPresent(
                    value,
                    (key, all) -> all.size() == 1
                            ? null
                            : all.stream().filter(owner -> owner != transaction).toList());
        }
        bytes -= transaction.reservedBytes;
    }

    private static Stream<Reserved> valuesOf(StoredFile file, FileRecord record) {
        return file.fdt().descriptors().stream()
                .filter(descriptor -> descriptor.has(FieldOption.UQ))
                .flatMap(descriptor -> IndexKeys.of(descriptor, record).stream()
                        .map(key -> new Reserved(file.number(), descriptor.name(), ByteBuffer.wrap(key))));
    }
}
