/** The messages of the address space itself. */
@NullMarked
package rollcall.smarts.message;

import org.jspecify.annotations.NullMarked;
