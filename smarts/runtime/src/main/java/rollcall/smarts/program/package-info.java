/** Running programs: the services behind {@code rollcall.api}, stopping a program, and its abend and dump. */
@NullMarked
package rollcall.smarts.program;

import org.jspecify.annotations.NullMarked;
