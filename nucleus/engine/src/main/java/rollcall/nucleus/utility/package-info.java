/** Loading and unloading files. The same requests serve a database that this process has opened and a running nucleus. */
@NullMarked
package rollcall.nucleus.utility;

import org.jspecify.annotations.NullMarked;
