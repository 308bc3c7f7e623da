package rollcall.smarts.sysparm;

import java.util.List;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;

/** One {@code SERVER=(name,module,parameters)}. */
public record ServerSpec(String name, String module, List<Value> parameters, Location where) {}
