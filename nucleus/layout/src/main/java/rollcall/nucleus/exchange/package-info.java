/** Records as users' data files have them: CSV and JSON Lines. */
@NullMarked
package rollcall.nucleus.exchange;

import org.jspecify.annotations.NullMarked;
