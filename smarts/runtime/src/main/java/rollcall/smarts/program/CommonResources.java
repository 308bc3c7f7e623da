package rollcall.smarts.program;

import rollcall.dispatcher.enq.ResourceTable;

/** What programs share through {@link rollcall.api.Common}. */
public record CommonResources(CommonStorage storage, Events events, ResourceTable enqs) {}
