package rollcall.smarts.system;

import rollcall.dispatcher.core.Dispatcher;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.core.TibTable;
import rollcall.operator.display.Table;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.program.AdabasAccess;
import rollcall.smarts.program.ProgramEnds;
import rollcall.smarts.terminal.Terminals;
import rollcall.storage.roll.RollSpace;

/** The counts of activity since the start. */
record Statistics(
        Dispatcher dispatcher,
        Memory memory,
        Terminals terminals,
        ProgramLibrary library,
        ProgramEnds ends,
        AdabasAccess adabas) {
    Table display() {
        DispatcherDisplays.Totals totals = new DispatcherDisplays(dispatcher).totals();
        TibTable tibs = dispatcher.tibs();
        RollSpace roll = memory.rollSpace();
        Table table = new Table("STATISTIC", "VALUE");
        table.add("TIBs in use", tibs.inUse());
        table.add("TIBs in use, peak", tibs.peak());
        table.add("Terminal inputs", terminals.inputs());
        table.add("Programs started", totals.programsStarted());
        table.add("Program loads", library.loads());
        table.add("Abends", ends.abends());
        table.add("Dispatches", totals.dispatches());
        table.add("Waits for a thread", totals.threadWaits());
        table.add("Rollouts", roll.rollouts());
        table.add("Roll-ins", roll.rollIns());
        table.add("KB rolled out", roll.bytesRolledOut() >> 10);
        table.add("Adabas calls", adabas.calls());
        table.add("KB of region in use", memory.region().allocatedBytes() >> 10);
        return table;
    }
}
