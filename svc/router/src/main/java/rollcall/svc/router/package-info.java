/** The SVC router: the ID table, one command queue for each target, and the link routine that programs call through. */
@NullMarked
package rollcall.svc.router;

import org.jspecify.annotations.NullMarked;
