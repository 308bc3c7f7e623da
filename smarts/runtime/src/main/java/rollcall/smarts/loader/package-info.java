/** Finds programs in {@code loadlib/}, loads each jar with a class loader of its own, and makes its code stoppable. */
@NullMarked
package rollcall.smarts.loader;

import org.jspecify.annotations.NullMarked;
