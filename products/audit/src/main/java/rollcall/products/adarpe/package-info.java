/** ADARPE: extracts changes from what the Audit Server logs for a destination of type FILE. */
@NullMarked
package rollcall.products.adarpe;

import org.jspecify.annotations.NullMarked;
