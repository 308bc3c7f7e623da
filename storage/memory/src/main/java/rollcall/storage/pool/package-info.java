/** Fixed buffer pools: subpools of equal buffers that expand under load and contract after it. */
@NullMarked
package rollcall.storage.pool;

import org.jspecify.annotations.NullMarked;
