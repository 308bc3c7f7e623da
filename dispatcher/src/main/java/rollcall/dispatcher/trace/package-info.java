/** The trace table: a ring of recent events, switched by class. */
@NullMarked
package rollcall.dispatcher.trace;

import org.jspecify.annotations.NullMarked;
