/** Reads text as people really save it, and parses parameter decks and command operands into values. */
@NullMarked
package rollcall.operator.cards;

import org.jspecify.annotations.NullMarked;
