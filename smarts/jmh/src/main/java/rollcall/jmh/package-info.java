/** What the steady paths allocate, for JMH's gc profiler. */
@NullMarked
package rollcall.jmh;

import org.jspecify.annotations.NullMarked;
