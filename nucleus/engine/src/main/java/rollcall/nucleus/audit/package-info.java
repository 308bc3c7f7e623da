/** Auditing inside the nucleus: what is collected, the queues in which it waits, and its way to the Audit Server. */
@NullMarked
package rollcall.nucleus.audit;

import org.jspecify.annotations.NullMarked;
