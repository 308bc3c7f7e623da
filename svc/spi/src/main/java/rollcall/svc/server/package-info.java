/** The contract of hosted servers, such as the nucleus, and the task that runs one. */
@NullMarked
package rollcall.svc.server;

import org.jspecify.annotations.NullMarked;
