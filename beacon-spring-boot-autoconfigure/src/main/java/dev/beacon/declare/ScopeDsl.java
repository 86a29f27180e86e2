package dev.beacon.declare;

import dev.beacon.ControllerSpec;
import dev.beacon.FallbackSpec;
import dev.beacon.Handler;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.ScopeSpec;
import dev.beacon.Source;
import dev.beacon.declare.Declaration.Controller;
import dev.beacon.declare.Declaration.Controller.ControllerKind;
import dev.beacon.declare.Declaration.Group;
import dev.beacon.declare.Declaration.Group.GroupKind;
import dev.beacon.declare.OptionsDsl.ControllerDsl;
import dev.beacon.declare.OptionsDsl.FallbackDsl;
import dev.beacon.declare.OptionsDsl.GroupDsl;
import dev.beacon.declare.OptionsDsl.RouteDsl;
import dev.beacon.support.Texts;
import dev.beacon.table.CallSite;
import dev.beacon.table.Options;
import dev.beacon.table.handler.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;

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

    @Override
    public RouteSpec match(Collection<String> methods, String path, Handler handler) {
        return route(methods, path, given(handler));
    }

    @Override
    public RouteSpec match(Collection<String> methods, String path, String handler) {
        return route(methods, path, named(handler));
    }

    @Override
    public RouteSpec redirect(String path, String target, int status) {
        return route(List.of("*"), path, new Target.Redirection(text(target), status));
    }

    @Override
    public RouteSpec view(String path, String viewName) {
        return route(List.of("GET"), path, new Target.View(text(viewName)));
    }

    @Override
    public RouteSpec spa(String path, String page) {
        return route(
                List.of("GET"),
                path,
                new Target.Spa(StringUtils.cleanPath("/" + text(page)).replaceAll("/+", "/")));
    }

    private RouteSpec route(Collection<String> methods, String path, Target target) {
        Source source = source();
        var route = new Declaration.Single(
                source, new Options(), recording.resolveAll(methods, source), text(path), target);
        recording.add(scope, route);
        return new RouteDsl(this, source, route.options());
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
        Group group = new Group(source(), new Options(), kind, text(text), new ArrayList<>());
        recording.add(scope, group);
        declareIn(group.children(), group.source(), body);
        return new GroupDsl(this, group.source(), group.options());
    }

    final void declareIn(List<Declaration> inner, Source source, Routes body) {
        recording.runBody(source, inner, () -> body.define(new ScopeDsl(recording, inner, givenSource)));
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
    public ControllerSpec singleton(String path, Class<?> type) {
        return routesOf(type, ControllerKind.SINGLETON, path, "");
    }

    @Override
    public ControllerSpec singleton(String path, String type) {
        return routesOf(type, ControllerKind.SINGLETON, path, "");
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

    @Override
    public ScopeSpec mountPackage(String name) {
        Declaration mounted = new Declaration.MountedPackage(source(), text(name));
        Group group = new Group(mounted.source(), new Options(), GroupKind.GROUP, "", List.of(mounted));
        recording.add(scope, group);
        return new GroupDsl(this, group.source(), group.options());
    }

    private ControllerSpec routesOf(Object type, ControllerKind kind, String path, String parameterName) {
        Source source = source();
        Controller controller = new Controller(
                source,
                new Options(),
                new LinkedHashMap<>(),
                kind,
                text(path),
                recording.resolve(type, source),
                text(parameterName),
                new ArrayList<>(),
                new ArrayList<>());
        recording.add(scope, controller);
        return new ControllerDsl(this, controller);
    }

    @Override
    public RouteSpec variant(String name, String suffix) {
        var copy = new Declaration.Copy(source(), new Options(), text(name), text(suffix));
        recording.add(scope, copy);
        return new RouteDsl(this, copy.source(), copy.options());
    }

    @Override
    public FallbackSpec otherwise(Handler handler) {
        return fallback(null, given(handler));
    }

    @Override
    public FallbackSpec otherwise(String handler) {
        return fallback(null, named(handler));
    }

    @Override
    public FallbackSpec otherwise(RouterError error, Handler handler) {
        return fallback(error, given(handler));
    }

    @Override
    public FallbackSpec otherwise(RouterError error, String handler) {
        return fallback(error, named(handler));
    }

    private FallbackSpec fallback(@Nullable RouterError error, Target target) {
        var otherwise = new Declaration.Otherwise(source(), new Options(), error, target);
        recording.add(scope, otherwise);
        return new FallbackDsl(this, otherwise.source(), otherwise.options());
    }

    private static Target given(Handler handler) {
        Assert.notNull(handler, NO_NULL);
        return new Target.Given(handler);
    }

    private Target named(String handler) {
        return new Target.Named(text(handler));
    }

    @Override
    public RouterDsl pattern(String name, String constraint) {
        recording.define(new Declaration.GlobalPattern(source(), text(name), text(constraint)));
        return this;
    }

    @Override
    public RouterDsl type(String name, String regex) {
        recording.define(new Declaration.NamedType(source(), text(name), text(regex)));
        return this;
    }

    @Override
    public RouterDsl middleware(String name, Object... middleware) {
        recording.define(new Declaration.NamedMiddleware(source(), text(name), values(middleware)));
        return this;
    }

    @Override
    public RouterDsl when(String path, Object middleware, String... methods) {
        List<String> verbs = recording.resolveAll(List.of(methods), source());
        for (String verb : verbs) {
            if (!isHttpMethod(verb)) {
                recording
                        .mistakes()
                        .add(
                                source(),
                                Texts.quote(verb) + " stands where this when takes HTTP methods.",
                                "Give several middleware as one list, as in List.of(\"log\", \"auth\"). Write an unusual HTTP method"
                                        + " in capitals.");
                return this;
            }
        }
        recording.add(scope, new Declaration.WhenRule(source(), text(path), values(middleware), verbs));
        return this;
    }

    /** HTTP allows any word as a method, so {@code when("/admin/**", "log", "auth")} would else apply to no request. */
    private static boolean isHttpMethod(String name) {
        String capitals = name.toUpperCase(Locale.ROOT);
        return name.equals(capitals) || RequestMethod.resolve(capitals) != null;
    }

    @Override
    public RouterDsl remove(String name) {
        recording.add(scope, new Declaration.Removal(source(), text(name)));
        return this;
    }

    @Override
    public RouterDsl at(Source source) {
        return new ScopeDsl(recording, scope, source);
    }

    /** The place given to {@link #at}, or else the line of the user's code that called the DSL. */
    final Source source() {
        return givenSource != null ? givenSource : CallSite.outside(ScopeDsl::isDsl);
    }

    private static boolean isDsl(Class<?> type) {
        return type == RouterDsl.class || type == ControllerSpec.class || ScopeDsl.class.isAssignableFrom(type);
    }

    /** Resolves placeholders. Finding the source walks the stack, so only a text that has one pays for that. */
    private String text(String text) {
        Assert.notNull(text, NO_NULL);
        return text.contains("${") ? recording.resolve(text, source()) : text;
    }

    private List<Object> values(Object values) {
        return recording.resolveKeepingTyped(flatten(values), source());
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
