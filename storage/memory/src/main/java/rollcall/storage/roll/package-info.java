/** Where thread images wait: the roll buffer first, then roll data sets on disk. */
@NullMarked
package rollcall.storage.roll;

import org.jspecify.annotations.NullMarked;
