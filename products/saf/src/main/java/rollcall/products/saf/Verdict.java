package rollcall.products.saf;

import java.util.Optional;
import rollcall.products.racf.Profile;
import rollcall.svc.security.Level;

/**
 * How a check has come out.
 *
 * @param granted the highest level that the user has
 * @param profile the one that has decided
 */
record Verdict(boolean allowed, Level granted, ReturnCode code, Optional<Profile> profile) {}
