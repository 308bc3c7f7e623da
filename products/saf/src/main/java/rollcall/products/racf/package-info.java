/** The security repository: users, groups and profiles, the access decision, and the RACF commands. */
@NullMarked
package rollcall.products.racf;

import org.jspecify.annotations.NullMarked;
