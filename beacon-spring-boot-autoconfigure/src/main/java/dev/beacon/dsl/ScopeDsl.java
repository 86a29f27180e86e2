package dev.beacon.dsl;

import dev.beacon.ControllerSpec;
import dev.beacon.FallbackSpec;
import dev.beacon.Handler;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.ScopeSpec;
import dev.beacon.Source;
import dev.beacon.dsl.Declaration.Controller;
import dev.beacon.dsl.Declaration.Controller.ControllerKind;
import dev.beacon.dsl.Declaration.Group;
import dev.beacon.dsl.Declaration.Group.GroupKind;
import dev.beacon.dsl.OptionsDsl.FallbackDsl;
import dev.beacon.dsl.OptionsDsl.GroupDsl;
import dev.beacon.dsl.OptionsDsl.RouteDsl;
import dev.beacon.handler.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Adds declarations to one scope. */
class ScopeDsl implements RouterDsl {

    static final String NO_NULL = "Beacon's DSL takes no null";

    final Recording recording;
    private final @Nullable List<Declaration> scope;
    private final @Nullable Source givenSource;

    ScopeDsl(Recording recording, @Nullable List<Declaration> scope, @Nullable Source givenSource) {
        this.recording = recording;
        this.scope = scope;
        this.givenSource = givenSource;
    }

    ScopeDsl(ScopeDsl sameScope) {
        this(sameScope.recording, sameScope.scope, sameScope.givenSource);
    }

    /** The DSL that an action's options are given on, which has no scope to declare in. */
    final ScopeDsl withoutScope() {
        return new ScopeDsl(recording, null, givenSource);
    }

    @Override
    public RouteSpec match(Collection<String> methods, String path, Handler handler) {
        return route(source(), methods, path, given(handler));
    }

    @Override
    public RouteSpec match(Collection<String> methods, String path, String handler) {
        Source source = source();
        return route(source, methods, path, new Target.Named(text(handler, source)));
    }

    @Override
    public RouteSpec redirect(String path, String target, int status) {
        Source source = source();
        return route(source, List.of("*"), path, new Target.Redirection(text(target, source), status));
    }

    @Override
    public RouteSpec view(String path, String viewName) {
        Source source = source();
        return route(source, List.of("GET"), path, new Target.View(text(viewName, source)));
    }

    private RouteSpec route(Source source, Collection<String> methods, String path, Target target) {
        Options options = new Options();
        recording.add(
                scope, new Declaration.Single(source, options, texts(methods, source), text(path, source), target));
        return new RouteDsl(this, source, options);
    }

    @Override
    public ScopeSpec group(String prefix, Routes body) {
        return nest(GroupKind.GROUP, prefix, body);
    }

    @Override
    public ScopeSpec prefix(String text, Routes body) {
        return nest(GroupKind.PREFIX, text, body);
    }

    @Override
    public ScopeSpec suffix(String text, Routes body) {
        return nest(GroupKind.SUFFIX, text, body);
    }

    @Override
    public ScopeSpec domain(String host, Routes body) {
        return nest(GroupKind.DOMAIN, host, body);
    }

    private ScopeSpec nest(GroupKind kind, String text, Routes body) {
        Source source = source();
        Group group = new Group(source, new Options(), kind, text(text, source), new ArrayList<>());
        recording.add(scope, group);
        recording.runBody(group, () -> body.define(new ScopeDsl(recording, group.children(), givenSource)));
        return new GroupDsl(this, source, group.options());
    }

    @Override
    public ScopeSpec globals() {
        Declaration.Globals globals = new Declaration.Globals(source(), new Options());
        recording.define(globals);
        return new GroupDsl(this, globals.source(), globals.options());
    }

    @Override
    public ControllerSpec resource(String path, Class<?> type, String parameterName) {
        return routesOf(type, ControllerKind.RESOURCE, path, parameterName);
    }

    @Override
    public ControllerSpec resource(String path, String type, String parameterName) {
        return routesOf(type, ControllerKind.RESOURCE, path, parameterName);
    }

    @Override
    public ControllerSpec apiResource(String path, Class<?> type, String parameterName) {
        return routesOf(type, ControllerKind.API_RESOURCE, path, parameterName);
    }

    @Override
    public ControllerSpec apiResource(String path, String type, String parameterName) {
        return routesOf(type, ControllerKind.API_RESOURCE, path, parameterName);
    }

    @Override
    public ControllerSpec controller(String path, Class<?> type) {
        return routesOf(type, ControllerKind.CONTROLLER, path, "");
    }

    @Override
    public ControllerSpec controller(String path, String type) {
        return routesOf(type, ControllerKind.CONTROLLER, path, "");
    }

    @Override
    public ControllerSpec actions(String path, Class<?> type) {
        return routesOf(type, ControllerKind.ACTIONS, path, "");
    }

    @Override
    public ControllerSpec actions(String path, String type) {
        return routesOf(type, ControllerKind.ACTIONS, path, "");
    }

    @Override
    public ControllerSpec mount(Class<?> type) {
        return routesOf(type, ControllerKind.MOUNT, "", "");
    }

    @Override
    public ControllerSpec mount(String type) {
        return routesOf(type, ControllerKind.MOUNT, "", "");
    }

    private ControllerSpec routesOf(Object type, ControllerKind kind, String path, String parameterName) {
        Source source = source();
        Controller controller = new Controller(
                source,
                new Options(),
                new LinkedHashMap<>(),
                kind,
                text(path, source),
                value(type, source),
                text(parameterName, source));
        recording.add(scope, controller);
        return new ControllerDsl(this, controller);
    }

    @Override
    public RouteSpec variant(String name, String suffix) {
        Source source = source();
        Options options = new Options();
        recording.add(scope, new Declaration.Copy(source, options, text(name, source), text(suffix, source)));
        return new RouteDsl(this, source, options);
    }

    @Override
    public FallbackSpec otherwise(Handler handler) {
        return fallback(null, handler);
    }

    @Override
    public FallbackSpec otherwise(String handler) {
        return fallback(null, handler);
    }

    @Override
    public FallbackSpec otherwise(RouterError error, Handler handler) {
        return fallback(error, handler);
    }

    @Override
    public FallbackSpec otherwise(RouterError error, String handler) {
        return fallback(error, handler);
    }

    private FallbackSpec fallback(@Nullable RouterError error, Handler handler) {
        return fallback(source(), error, given(handler));
    }

    private FallbackSpec fallback(@Nullable RouterError error, String handler) {
        Source source = source();
        return fallback(source, error, new Target.Named(text(handler, source)));
    }

    private static Target given(Handler handler) {
        Assert.notNull(handler, "Beacon's DSL takes no null");
        return new Target.Given(handler);
    }

    private FallbackSpec fallback(Source source, @Nullable RouterError error, Target target) {
        Options options = new Options();
        recording.add(scope, new Declaration.Otherwise(source, options, error, target));
        return new FallbackDsl(this, source, options);
    }

    @Override
    public RouterDsl pattern(String name, String constraint) {
        Source source = source();
        recording.define(new Declaration.GlobalPattern(source, text(name, source), text(constraint, source)));
        return this;
    }

    @Override
    public RouterDsl type(String name, String regex) {
        Source source = source();
        recording.define(new Declaration.NamedType(source, text(name, source), text(regex, source)));
        return this;
    }

    @Override
    public RouterDsl middleware(String name, Object... middleware) {
        Source source = source();
        recording.define(new Declaration.NamedMiddleware(source, text(name, source), values(middleware, source)));
        return this;
    }

    @Override
    public RouterDsl when(String path, Object middleware, String... methods) {
        Source source = source();
        recording.add(
                scope,
                new Declaration.Conditional(
                        source, text(path, source), values(middleware, source), texts(List.of(methods), source)));
        return this;
    }

    @Override
    public RouterDsl remove(String name) {
        Source source = source();
        recording.add(scope, new Declaration.Removal(source, text(name, source)));
        return this;
    }

    @Override
    public RouterDsl at(Source source) {
        return new ScopeDsl(recording, scope, source);
    }

    final Source source() {
        return givenSource != null ? givenSource : CallSite.find();
    }

    final String text(String text, Source source) {
        return recording.resolve(text, source);
    }

    final List<String> texts(Collection<String> texts, Source source) {
        if (texts instanceof List<String> one && one.size() == 1) {
            return List.of(text(one.get(0), source));
        }
        return texts.stream().map(text -> text(text, source)).toList();
    }

    final Object value(Object value, Source source) {
        Assert.notNull(value, NO_NULL);
        return value instanceof String text ? text(text, source) : value;
    }

    private List<Object> values(Object values, Source source) {
        return flatten(values).stream().map(item -> value(item, source)).toList();
    }

    /** The values in an array or list, however deep. */
    static List<Object> flatten(Object values) {
        Assert.notNull(values, NO_NULL);
        if (values instanceof Object[] array) {
            return flatten(Arrays.asList(array));
        }
        if (values instanceof Collection<?> list) {
            return list.stream().flatMap(item -> flatten(item).stream()).toList();
        }
        return List.of(values);
    }
}
