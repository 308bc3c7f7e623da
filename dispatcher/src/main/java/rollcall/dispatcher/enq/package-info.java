/** ENQ and DEQ: named resources that programs hold alone or share. */
@NullMarked
package rollcall.dispatcher.enq;

import org.jspecify.annotations.NullMarked;
