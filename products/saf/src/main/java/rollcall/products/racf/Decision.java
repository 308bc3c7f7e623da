package rollcall.products.racf;

import java.util.Optional;
import rollcall.svc.security.Level;

/**
 * What the repository says of one user and one resource.
 *
 * @param profile the one that has decided; empty if the resource is not protected
 * @param granted the highest level that the user has
 * @param audited whether even a success is to be logged
 */
public record Decision(boolean classIsActive, Optional<Profile> profile, Level granted, boolean audited) {
    /** Whether the profile lets through, with a warning, what it would deny. */
    public boolean onlyWarns() {
        return profile.filter(found -> found.has(Profile.WARNING)).isPresent();
    }
}
