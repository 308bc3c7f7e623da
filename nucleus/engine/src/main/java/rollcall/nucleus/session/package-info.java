/** The nucleus's users: their sessions, command IDs and record holds. */
@NullMarked
package rollcall.nucleus.session;

import org.jspecify.annotations.NullMarked;
