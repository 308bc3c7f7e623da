package rollcall.operator.cards;

/** One line of a deck, without its sequence number. */
public record Card(Location where, String text) {}
