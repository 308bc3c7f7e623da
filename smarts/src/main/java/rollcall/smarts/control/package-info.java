/** UCTRL, the program with which a terminal watches and steers the address space. */
@NullMarked
package rollcall.smarts.control;

import org.jspecify.annotations.NullMarked;
