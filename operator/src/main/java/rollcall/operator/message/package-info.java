/** Typed messages: what each one says, what it means and what to do about it. */
@NullMarked
package rollcall.operator.message;

import org.jspecify.annotations.NullMarked;
