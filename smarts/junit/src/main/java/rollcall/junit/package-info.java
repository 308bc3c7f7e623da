/** Rollcall in JUnit 5 tests. Start at {@link rollcall.junit.RollcallExtension}. */
@NullMarked
package rollcall.junit;

import org.jspecify.annotations.NullMarked;
