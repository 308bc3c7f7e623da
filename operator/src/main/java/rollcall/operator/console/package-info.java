/** The system console: WTO, WTOR, the hardcopy log and those who watch it. */
@NullMarked
package rollcall.operator.console;

import org.jspecify.annotations.NullMarked;
