/** The command log as report events: its fields, and a batch pass over it. Review and TRIM share them. */
@NullMarked
package rollcall.products.calls;

import org.jspecify.annotations.NullMarked;
