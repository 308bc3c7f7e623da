/** SYSREVDB: Review's screens for the 3270. */
@NullMarked
package rollcall.products.sysrevdb;

import org.jspecify.annotations.NullMarked;
