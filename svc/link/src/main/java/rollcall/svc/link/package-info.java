/** The Java side of native code: calls from the link library, programs in child processes, and libraries in this one. */
@NullMarked
package rollcall.svc.link;

import org.jspecify.annotations.NullMarked;
