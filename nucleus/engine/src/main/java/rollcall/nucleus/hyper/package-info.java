/** The exits that make the values of hyperdescriptors. */
@NullMarked
package rollcall.nucleus.hyper;

import org.jspecify.annotations.NullMarked;
