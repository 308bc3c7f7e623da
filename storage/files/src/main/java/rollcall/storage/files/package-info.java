/** The way to the disk for all that must survive: framed logs, atomic replacement, format headers and the binary codec. */
@NullMarked
package rollcall.storage.files;

import org.jspecify.annotations.NullMarked;
