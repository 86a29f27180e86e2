package dev.beacon.dsl;

import dev.beacon.ControllerSpec;
import dev.beacon.RouteSpec;
import dev.beacon.Source;
import dev.beacon.dsl.Declaration.ActionOptions;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Records the options of a resource, controller or mount, and those of its single actions. */
final class ControllerDsl extends OptionsDsl<ControllerSpec> implements ControllerSpec {

    private final Map<String, ActionOptions> actions;

    ControllerDsl(ScopeDsl scope, Declaration.Controller controller) {
        super(scope, controller.source(), controller.options());
        this.actions = controller.actions();
    }

    @Override
    public ControllerSpec only(String... actions) {
        return withSome(Option.ONLY, actions);
    }

    @Override
    public ControllerSpec except(String... actions) {
        return with(Option.EXCEPT, List.of(actions));
    }

    @Override
    public ControllerSpec action(String action, Consumer<RouteSpec> options) {
        recording.checkOpen();
        Source source = source();
        ActionOptions own =
                actions.computeIfAbsent(text(action, source), name -> new ActionOptions(source, new Options()));
        recording.runAction(() -> options.accept(new RouteDsl(withoutScope(), source, own.options())));
        return this;
    }
}
