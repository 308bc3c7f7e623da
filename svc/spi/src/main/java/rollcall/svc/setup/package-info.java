/** What commands use to write and change a system's members. */
@NullMarked
package rollcall.svc.setup;

import org.jspecify.annotations.NullMarked;
