/** The storage of a SMARTS thread: a block that holds one program's working storage at a time. */
@NullMarked
package rollcall.storage.thread;

import org.jspecify.annotations.NullMarked;
