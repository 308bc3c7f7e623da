/** Where add-on products go: servers that reach a nucleus through the router. There are none at present. */
@NullMarked
package rollcall.products;

import org.jspecify.annotations.NullMarked;
