/** Review: reports on the calls of a nucleus, online and in batch, with their history. */
@NullMarked
package rollcall.products.review;

import org.jspecify.annotations.NullMarked;
