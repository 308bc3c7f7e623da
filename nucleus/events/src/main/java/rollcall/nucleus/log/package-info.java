/** The protection log: every change with its before and after image, and how its transaction ended. */
@NullMarked
package rollcall.nucleus.log;

import org.jspecify.annotations.NullMarked;
