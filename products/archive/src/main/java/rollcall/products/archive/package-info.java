/** Data Archiving: plans and actions, the extraction syntax, activities, and vaults. */
@NullMarked
package rollcall.products.archive;

import org.jspecify.annotations.NullMarked;
