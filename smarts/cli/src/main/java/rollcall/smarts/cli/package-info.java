/** The {@code rollcall} command. */
@NullMarked
package rollcall.smarts.cli;

import org.jspecify.annotations.NullMarked;
