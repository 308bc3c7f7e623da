/** How tasks reach each other: a Disruptor ring to put work in, and a bell to wake its owner. */
@NullMarked
package rollcall.dispatcher.queue;

import org.jspecify.annotations.NullMarked;
