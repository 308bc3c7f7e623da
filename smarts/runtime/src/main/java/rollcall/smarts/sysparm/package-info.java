/** The sysparms: read once at start, and sized from the workload where they are silent. */
@NullMarked
package rollcall.smarts.sysparm;

import org.jspecify.annotations.NullMarked;
