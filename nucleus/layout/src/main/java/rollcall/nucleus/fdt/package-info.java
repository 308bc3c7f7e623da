/** The field definition table of a file, and its open-systems source form. */
@NullMarked
package rollcall.nucleus.fdt;

import org.jspecify.annotations.NullMarked;
