/** Timers on a clock that is passed in, so that a simulation can set the time. */
@NullMarked
package rollcall.dispatcher.time;

import org.jspecify.annotations.NullMarked;
