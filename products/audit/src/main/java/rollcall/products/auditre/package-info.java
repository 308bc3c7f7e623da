/** AUDITRE: reports on the changes in protection logs, field by field. */
@NullMarked
package rollcall.products.auditre;

import org.jspecify.annotations.NullMarked;
