/** ADAREORG: moves unloaded data from one layout to another. */
@NullMarked
package rollcall.products.adareorg;

import org.jspecify.annotations.NullMarked;
