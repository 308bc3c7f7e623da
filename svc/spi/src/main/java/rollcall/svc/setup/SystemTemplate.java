package rollcall.svc.setup;

import java.io.IOException;
import java.util.ServiceLoader;
import rollcall.operator.cards.BadValueException;
import rollcall.svc.server.SystemDirectory;

/** A ready-made system that a jar offers, such as the demo. Found through {@link ServiceLoader}. */
public interface SystemTemplate {
    String DEMO = "demo";

    String name();

    /** @param freePorts whether it listens on ports that are free at each start, rather than the usual ones */
    void create(SystemDirectory directory, boolean freePorts) throws IOException;

    /** @throws BadValueException if no jar offers it */
    static SystemTemplate named(String name) {
        return ServiceLoader.load(SystemTemplate.class, SystemTemplate.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .filter(template -> template.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadValueException("no installed jar has the " + name + " system"));
    }
}
