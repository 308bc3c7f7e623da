package rollcall.smarts.system;

import java.util.Objects;

/** Rollcall's version, from the manifest of its jar. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.toString(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
