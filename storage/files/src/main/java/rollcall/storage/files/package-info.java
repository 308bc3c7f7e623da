/** The way to the disk for all that must survive. */
@NullMarked
package rollcall.storage.files;

import org.jspecify.annotations.NullMarked;
