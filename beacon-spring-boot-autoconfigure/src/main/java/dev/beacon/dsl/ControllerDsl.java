package dev.beacon.dsl;

import dev.beacon.ControllerSpec;
import dev.beacon.RouteSpec;
import dev.beacon.Source;
import java.util.List;
import java.util.function.Consumer;

final class ControllerDsl extends OptionsDsl<ControllerSpec> implements ControllerSpec {

    private final ActionChoice choice;

    ControllerDsl(ScopeDsl scope, Declaration.Controller controller) {
        super(scope, controller.source(), controller.options());
        this.choice = controller.actions();
    }

    @Override
    ControllerSpec self() {
        return this;
    }

    @Override
    public ControllerSpec only(String... actions) {
        recording.checkOpen();
        refuseNothing("only", List.of(actions));
        choice.only.addAll(texts(List.of(actions), declaredAt));
        return this;
    }

    @Override
    public ControllerSpec except(String... actions) {
        recording.checkOpen();
        choice.except.addAll(texts(List.of(actions), declaredAt));
        return this;
    }

    @Override
    public ControllerSpec action(String action, Consumer<RouteSpec> options) {
        recording.checkOpen();
        Source source = source();
        ActionChoice.Own own =
                choice.own.computeIfAbsent(text(action, source), name -> new ActionChoice.Own(source, new Options()));
        options.accept(new RouteDsl(this, source, own.options()));
        return this;
    }
}
