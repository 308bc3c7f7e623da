/** HTTP routes, as a product offers them without knowing the listener. */
@NullMarked
package rollcall.svc.web;

import org.jspecify.annotations.NullMarked;
