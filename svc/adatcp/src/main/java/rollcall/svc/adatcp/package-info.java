/** ADATCP, the protocol of direct calls over TCP, from both ends. */
@NullMarked
package rollcall.svc.adatcp;

import org.jspecify.annotations.NullMarked;
