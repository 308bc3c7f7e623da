/** Natural data definition modules as parsed values. They know nothing of FDTs; {@code rollcall.nucleus.fdt} derives one from them. */
@NullMarked
package rollcall.nucleus.ddm;

import org.jspecify.annotations.NullMarked;
