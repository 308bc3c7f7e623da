package rollcall.smarts.terminal;

import rollcall.api.Screen;

/** The largest screen that a terminal takes. */
public record ScreenSize(int rows, int columns) {
    /** A terminal that works line by line. */
    public static final ScreenSize NONE = new ScreenSize(0, 0);

    /** What every 3270 can switch to. */
    public static final ScreenSize STANDARD = new ScreenSize(24, 80);

    public static ScreenSize of(Screen screen) {
        return new ScreenSize(screen.rows(), screen.columns());
    }

    /** Of the 3278 models 2 to 5. */
    public static ScreenSize ofModel(int model) {
        return switch (model) {
            case 2 -> STANDARD;
            case 3 -> new ScreenSize(32, 80);
            case 4 -> new ScreenSize(43, 80);
            case 5 -> new ScreenSize(27, 132);
            default -> throw new IllegalArgumentException("the models are 2 to 5, not " + model);
        };
    }

    public boolean takes(Screen screen) {
        return equals(of(screen)) || (!equals(NONE) && STANDARD.equals(of(screen)));
    }
}
