/** Terminals and attached work: who is logged on, whose turn it is, and the buffers that carry input and output. */
@NullMarked
package rollcall.smarts.terminal;

import org.jspecify.annotations.NullMarked;
