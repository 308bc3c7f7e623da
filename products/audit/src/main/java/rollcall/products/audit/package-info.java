/** The Audit Server: its definitions, and the making of events from what nuclei send. */
@NullMarked
package rollcall.products.audit;

import org.jspecify.annotations.NullMarked;
