/** Benchmarks. Each compares within one run, and checks the results that it times. */
@NullMarked
package rollcall.smarts.bench;

import org.jspecify.annotations.NullMarked;
