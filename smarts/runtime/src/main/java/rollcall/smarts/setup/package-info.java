/** Writes new system directories. */
@NullMarked
package rollcall.smarts.setup;

import org.jspecify.annotations.NullMarked;
