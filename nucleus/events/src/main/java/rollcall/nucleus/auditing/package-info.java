/** What a nucleus sends to its Audit Server. */
@NullMarked
package rollcall.nucleus.auditing;

import org.jspecify.annotations.NullMarked;
