/** The web console's pages and their data, the metrics and the health route. */
@NullMarked
package rollcall.smarts.web;

import org.jspecify.annotations.NullMarked;
