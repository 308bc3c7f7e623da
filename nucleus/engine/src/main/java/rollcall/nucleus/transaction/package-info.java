/** Transactions over the store and the protection log: commit, backout, checkpoints and restart. */
@NullMarked
package rollcall.nucleus.transaction;

import org.jspecify.annotations.NullMarked;
