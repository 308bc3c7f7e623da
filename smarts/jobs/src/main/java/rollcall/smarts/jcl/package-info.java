/** Reads the JCL subset into the definition of a job. */
@NullMarked
package rollcall.smarts.jcl;

import org.jspecify.annotations.NullMarked;
