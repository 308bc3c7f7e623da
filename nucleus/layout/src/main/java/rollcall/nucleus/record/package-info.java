/** Records and their values: in memory, and compressed as they are stored. */
@NullMarked
package rollcall.nucleus.record;

import org.jspecify.annotations.NullMarked;
