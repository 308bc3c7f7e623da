/** How products see the commands of a running nucleus: through event queues, and at its exit points. */
@NullMarked
package rollcall.nucleus.monitor;

import org.jspecify.annotations.NullMarked;
