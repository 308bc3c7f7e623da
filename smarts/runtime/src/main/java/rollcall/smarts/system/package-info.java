/** The address space: its parts put together, its servers, its start and its end. */
@NullMarked
package rollcall.smarts.system;

import org.jspecify.annotations.NullMarked;
