package rollcall.operator.display;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * One number of a server.
 *
 * @param name as its display has it
 * @param grows whether it counts events, rather than what is there now
 */
public record Figure(String name, long value, boolean grows) {
    public static Figure count(String name, long value) {
        return new Figure(name, value, true);
    }

    public static Figure level(String name, long value) {
        return new Figure(name, value, false);
    }

    public static String line(List<Figure> figures) {
        return figures.stream().map(figure -> figure.name + "=" + figure.value).collect(joining(" "));
    }
}
