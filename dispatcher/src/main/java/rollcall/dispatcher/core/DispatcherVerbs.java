package rollcall.dispatcher.core;

import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;

/** The operator commands that show and change groups. */
public final class DispatcherVerbs {
    private final Dispatcher dispatcher;
    private final DispatcherDisplays displays;

    private DispatcherVerbs(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        displays = new DispatcherDisplays(dispatcher);
    }

    /** @param ownTasks adds the tasks that belong to no group to a PLIST of all tasks */
    public static void register(Verbs verbs, Dispatcher dispatcher, Consumer<Table> ownTasks) {
        DispatcherVerbs self = new DispatcherVerbs(dispatcher);
        Verbs.Action plist = (command, response) -> {
            Table table = self.displays.tasks(groupIn(command));
            if (command.rest().isEmpty()) {
                ownTasks.accept(table);
            }
            response.table(OPC0067, table);
        };
        verbs.add("PLIST[,group]", "Show tasks and what runs on them", plist);
        verbs.add("DTASKS[,group]", "The same as PLIST", plist);
        verbs.add(
                "TLIST[,group]",
                "Show threads and who is in them",
                (command, response) -> response.table(OPC0067, self.displays.threads(groupIn(command))));
        verbs.add(
                "TASKS[,[ADD,]group,n[,priority] | ,DELETE,group]",
                "Show, resize, add or delete task groups",
                self::tasks);
        verbs.add(
                "THREADS[,[ADD,]group,(sub,size,n)... | ,DELETE,group]",
                "Show, reshape, add or delete thread groups",
                self::threads);
    }

    private static String groupIn(CommandText command) {
        return command.rest().isEmpty() ? "" : Names.checked(command.rest(), "a group name");
    }

    private void tasks(CommandText command, Response response) {
        List<Value> operands = command.operands();
        if (operands.isEmpty()) {
            response.table(OPC0067, displays.taskGroups());
        } else if (isFunction(operands, "DELETE")) {
            dispatcher.taskGroups().delete(deleted(command), response);
        } else if (isFunction(operands, "ADD")) {
            dispatcher.taskGroups().add(TaskGroupSpec.parse(afterFunction(operands)), response);
        } else {
            List<Value> items = command.operands(3, "TASKS,group,n,priority");
            TaskGroupSpec spec = TaskGroupSpec.parse(new Value.Sublist(items));
            OptionalInt priority = items.get(2).isOmitted() ? OptionalInt.empty() : OptionalInt.of(spec.priority());
            dispatcher.taskGroups().modify(spec.name(), spec.tasks(), priority, response);
        }
    }

    private void threads(CommandText command, Response response) {
        List<Value> operands = command.operands();
        Consumer<String> warnings = warning -> response.wto(RCL0005.with(warning));
        if (operands.isEmpty()) {
            response.table(OPC0067, displays.threadGroups());
        } else if (isFunction(operands, "DELETE")) {
            dispatcher.threadGroups().delete(deleted(command), response);
        } else if (isFunction(operands, "ADD")) {
            dispatcher.threadGroups().add(ThreadGroupSpec.parse(afterFunction(operands), warnings), response);
        } else {
            dispatcher.threadGroups().modify(ThreadGroupSpec.parse(new Value.Sublist(operands), warnings), response);
        }
    }

    /** A group may itself be called ADD or DELETE: a function is followed by a name, a group by a number or a list. */
    private static boolean isFunction(List<Value> operands, String function) {
        return operands.get(0).text().equals(function)
                && operands.size() > 1
                && Names.isValid(operands.get(1).text());
    }

    private static Value afterFunction(List<Value> operands) {
        return new Value.Sublist(operands.subList(1, operands.size()));
    }

    private static String deleted(CommandText command) {
        return command.operands(2, command.verb() + ",DELETE,group").get(1).text();
    }
}
