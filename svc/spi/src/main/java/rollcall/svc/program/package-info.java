/** Kinds of program, built-in programs and named subprograms. */
@NullMarked
package rollcall.svc.program;

import org.jspecify.annotations.NullMarked;
