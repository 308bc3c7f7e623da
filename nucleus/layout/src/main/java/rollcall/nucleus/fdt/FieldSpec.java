package rollcall.nucleus.fdt;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A field or group as its source asks for it, before {@link FdtBuilder} has checked it and given it a place.
 *
 * @param format null for a group
 * @param fixedCount as in {@link FieldDefinition.Traits}
 */
record FieldSpec(
        int level,
        String name,
        String longName,
        @Nullable Format format,
        int length,
        Set<FieldOption> options,
        @Nullable DateTimeMask mask,
        @Nullable SystemFunction system,
        int decimals,
        int fixedCount) {}
