/** Sorting more than fits in memory. */
@NullMarked
package rollcall.nucleus.sort;

import org.jspecify.annotations.NullMarked;
