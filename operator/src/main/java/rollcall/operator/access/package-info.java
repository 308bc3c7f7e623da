/** Who a user is, and which files a text has values of. */
@NullMarked
package rollcall.operator.access;

import org.jspecify.annotations.NullMarked;
