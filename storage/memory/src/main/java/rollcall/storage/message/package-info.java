/** The messages about storage. */
@NullMarked
package rollcall.storage.message;

import org.jspecify.annotations.NullMarked;
