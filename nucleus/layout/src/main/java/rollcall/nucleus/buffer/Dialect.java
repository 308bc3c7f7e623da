package rollcall.nucleus.buffer;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.ZoneId;
import rollcall.nucleus.record.LargeValues;

/**
 * What values in one call's buffers depend on.
 *
 * @param wide the caller's encoding of format W
 * @param position where {@code *} stands in a large object, from 0
 */
public record Dialect(ByteOrder order, ZoneId zone, Charset wide, LargeValues large, long position) {}
