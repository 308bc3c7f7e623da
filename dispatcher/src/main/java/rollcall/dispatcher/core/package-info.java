/**
 * The dispatcher: which TIB runs next, on which task and in which thread, and whose storage is rolled out for it.
 *
 * <p>All state here is guarded by the {@code Scheduler}'s lock unless it says otherwise. Waking a TIB and copying an image
 * take no lock.
 */
@NullMarked
package rollcall.dispatcher.core;

import org.jspecify.annotations.NullMarked;
