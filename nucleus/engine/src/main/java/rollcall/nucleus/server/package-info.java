/** The nucleus as a hosted server: its ADARUN cards, duty cycle and operator commands. */
@NullMarked
package rollcall.nucleus.server;

import org.jspecify.annotations.NullMarked;
