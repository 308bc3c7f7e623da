/** Records and inverted lists in LMDB. Everything here belongs to the one thread that opened the store. */
@NullMarked
package rollcall.nucleus.store;

import org.jspecify.annotations.NullMarked;
