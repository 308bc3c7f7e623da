/** TRIM: batch reports over the logs, and inside the nucleus a real-time monitor, PRESUM records and dynamic control. */
@NullMarked
package rollcall.products.trim;

import org.jspecify.annotations.NullMarked;
