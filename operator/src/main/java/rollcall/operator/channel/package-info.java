/** The control channel: a Unix domain socket, open only to the owner of the system directory, that carries named services. */
@NullMarked
package rollcall.operator.channel;

import org.jspecify.annotations.NullMarked;
