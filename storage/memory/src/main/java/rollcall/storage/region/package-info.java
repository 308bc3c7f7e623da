/** The address space's memory outside the Java heap. */
@NullMarked
package rollcall.storage.region;

import org.jspecify.annotations.NullMarked;
