/** The coordinator daemon, which hosts services. */
@NullMarked
package rollcall.products.daemon;

import org.jspecify.annotations.NullMarked;
