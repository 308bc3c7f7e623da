/** The routes of z/OSMF that Zowe CLI calls. */
@NullMarked
package rollcall.smarts.zosmf;

import org.jspecify.annotations.NullMarked;
