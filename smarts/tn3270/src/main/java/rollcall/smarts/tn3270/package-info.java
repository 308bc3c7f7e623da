/** 3270 terminals over Telnet: negotiation, the data stream, logon and paging. */
@NullMarked
package rollcall.smarts.tn3270;

import org.jspecify.annotations.NullMarked;
