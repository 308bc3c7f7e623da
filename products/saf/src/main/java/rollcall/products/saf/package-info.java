/** Adabas SAF Security and Natural SAF Security, and the security server that they share. */
@NullMarked
package rollcall.products.saf;

import org.jspecify.annotations.NullMarked;
