/** Consoles in other processes: the services they call, their client, and the interactive front end. */
@NullMarked
package rollcall.operator.remote;

import org.jspecify.annotations.NullMarked;
