/** The kinds of logs, and the records of two of them: the protection log has every change, and the command log every call. */
@NullMarked
package rollcall.nucleus.log;

import org.jspecify.annotations.NullMarked;
