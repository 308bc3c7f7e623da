/** The HTTP listener: who gets in, and what every route may rely on. */
@NullMarked
package rollcall.smarts.http;

import org.jspecify.annotations.NullMarked;
