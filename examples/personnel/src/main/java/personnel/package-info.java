/** Three programs on the demo's personnel database, written as any user's would be. */
@NullMarked
package personnel;

import org.jspecify.annotations.NullMarked;
