/** The daemon's coordinator: address spaces that share their ID table and their consoles, joined through JGroups. */
@NullMarked
package rollcall.products.sysplex;

import org.jspecify.annotations.NullMarked;
