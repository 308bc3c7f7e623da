package rollcall.nucleus.transaction;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    private final Map<Reserved, Transaction> owners = new HashMap<>();
    private final long maxBytes;
    private long bytes;

    UniqueValues(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Response 98 unless the record may be written. */
    void check(Transaction transaction, StoredFile file, long isn, FileRecord record) {
        Optional<String> duplicate = file.duplicateIn(isn, record)
                .map(FieldDefinition::name)
                .or(() -> valuesOf(file, record)
                        .filter(value -> owners.getOrDefault(value, transaction) != transaction)
                        .map(Reserved::descriptor)
                        .findFirst());
        if (duplicate.isPresent()) {
            throw new ResponseException(ResponseCode.NOT_UNIQUE, 0, duplicate.get());
        }
    }

    /** Response 47, with nothing reserved, if there is no room for the values that a change gives up. */
    void reserve(Transaction transaction, StoredFile file, FileRecord before, @Nullable FileRecord after) {
        Set<Reserved> kept = after == null ? Set.of() : valuesOf(file, after).collect(Collectors.toSet());
        List<Reserved> freed = valuesOf(file, before)
                .filter(value -> !kept.contains(value) && !owners.containsKey(value))
                .toList();
        if (!freed.isEmpty() && bytes > maxBytes && transaction.reservedBytes > OWN_BYTES) {
            throw new ResponseException(ResponseCode.TOO_MANY_HOLDS, TOO_MANY_VALUES);
        }
        for (Reserved value : freed) {
            owners.put(value, transaction);
            transaction.reserved.add(value);
            transaction.reservedBytes += ENTRY_BYTES + value.key().capacity();
            bytes += ENTRY_BYTES + value.key().capacity();
        }
    }

    void release(Transaction transaction) {
        transaction.reserved.forEach(owners::remove);
        bytes -= transaction.reservedBytes;
    }

    private static Stream<Reserved> valuesOf(StoredFile file, FileRecord record) {
        return file.fdt().descriptors().stream()
                .filter(descriptor -> descriptor.has(FieldOption.UQ))
                .flatMap(descriptor -> IndexKeys.of(descriptor, record).stream()
                        .map(key -> new Reserved(file.number(), descriptor.name(), ByteBuffer.wrap(key))));
    }
}
