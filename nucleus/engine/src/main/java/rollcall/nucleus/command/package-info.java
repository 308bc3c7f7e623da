/** The Adabas commands. Each either fails with a response code and changes nothing, or succeeds whole. */
@NullMarked
package rollcall.nucleus.command;

import org.jspecify.annotations.NullMarked;
