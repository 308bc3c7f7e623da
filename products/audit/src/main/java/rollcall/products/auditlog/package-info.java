/** The audit log: its entries, hash chain and index, and the log of changes that ADARPE reads. */
@NullMarked
package rollcall.products.auditlog;

import org.jspecify.annotations.NullMarked;
