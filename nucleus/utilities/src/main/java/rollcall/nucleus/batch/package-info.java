/** The utilities as batch programs: their cards, data sets and reports. */
@NullMarked
package rollcall.nucleus.batch;

import org.jspecify.annotations.NullMarked;
