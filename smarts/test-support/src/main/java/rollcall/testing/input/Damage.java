package rollcall.testing.input;

import java.util.Random;

/** What editors and transfers do to text. */
public final class Damage {
    private Damage() {}

    public static String of(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int cuts = 1 + random.nextInt(3); cuts > 0; cuts--) {
            int at = random.nextInt(damaged.length());
            int from = random.nextInt(text.length());
            damaged.replace(
                    at,
                    at + random.nextInt(4),
                    text.substring(from, Math.min(text.length(), from + random.nextInt(4))));
        }
        return damaged.toString();
    }
}
