/** How a jar on the class path adds to an address space. */
@NullMarked
package rollcall.svc.plugin;

import org.jspecify.annotations.NullMarked;
