/** Runs jobs: their queue, data sets, steps and spool. */
@NullMarked
package rollcall.smarts.job;

import org.jspecify.annotations.NullMarked;
