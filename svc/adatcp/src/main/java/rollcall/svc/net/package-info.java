/** What every TCP listener needs: a Netty thread, an address and TLS. */
@NullMarked
package rollcall.svc.net;

import org.jspecify.annotations.NullMarked;
