/** The messages of the dispatcher. */
@NullMarked
package rollcall.dispatcher.message;

import org.jspecify.annotations.NullMarked;
