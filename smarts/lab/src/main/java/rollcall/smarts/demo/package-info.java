/** The demo: a generated personnel database, and a thousand terminal users who work on it. */
@NullMarked
package rollcall.smarts.demo;

import org.jspecify.annotations.NullMarked;
