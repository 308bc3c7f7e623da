/** Displays as data, and the one printer that turns them into lines. */
@NullMarked
package rollcall.operator.display;

import org.jspecify.annotations.NullMarked;
