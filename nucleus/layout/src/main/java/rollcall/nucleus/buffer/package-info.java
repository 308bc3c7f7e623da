/** Format, record, search and value buffers: their grammars, and the conversion of values. */
@NullMarked
package rollcall.nucleus.buffer;

import org.jspecify.annotations.NullMarked;
