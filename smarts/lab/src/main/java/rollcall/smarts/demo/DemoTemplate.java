package rollcall.smarts.demo;

import java.io.IOException;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.SystemTemplate;

/** Offers the demo system to {@code init --demo} and the JUnit extension. */
public final class DemoTemplate implements SystemTemplate {
    @Override
    public String name() {
        return DEMO;
    }

    @Override
    public void create(SystemDirectory directory, boolean freePorts) throws IOException {
        DemoSystem.create(directory, freePorts);
    }
}
