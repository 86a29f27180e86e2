package dev.beacon.declare;

import dev.beacon.AuthCheck;
import dev.beacon.ControllerSpec;
import dev.beacon.FallbackSpec;
import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.RouteOptions;
import dev.beacon.RouteSpec;
import dev.beacon.Routes;
import dev.beacon.ScopeSpec;
import dev.beacon.Source;
import dev.beacon.declare.Declaration.ActionOptions;
import dev.beacon.support.Interpolated;
import dev.beacon.support.SignedIn;
import dev.beacon.table.Option;
import dev.beacon.table.Option.Combination;
import dev.beacon.table.Options;
import dev.beacon.table.Options.Where;
import dev.beacon.table.binding.DeclaredBinding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.cors.CorsConfiguration;

/**
 * Records the options of one declaration, and goes on declaring in that declaration's scope.
 *
 * @param <S> the interface that the subclass implements, which each option returns
 */
public abstract class OptionsDsl<S> extends ScopeDsl implements RouteOptions<S> {

    private final Source declaredAt;
    private final Options options;

    OptionsDsl(ScopeDsl scope, Source declaredAt, Options options) {
        super(scope);
        this.declaredAt = declaredAt;
        this.options = options;
    }

    @Override
    public S withName(String name) {
        return with(Option.NAME, name);
    }

    @Override
    public S withWhere(String name, String constraint) {
        return with(Option.WHERE, name, new Where(resolve(constraint), null));
    }

    @Override
    public S withWhere(String name, String constraint, Object defaultValue) {
        return with(Option.WHERE, name, new Where(resolve(constraint), resolve(asText(defaultValue))));
    }

    @Override
    public S withWhere(Map<String, String> constraints) {
        constraints.forEach(this::withWhere);
        return self();
    }

    @Override
    public S withDefault(String name, Object value) {
        return with(Option.DEFAULTS, name, asText(value));
    }

    @Override
    public S withSecure(boolean secure) {
        return with(Option.SECURE, secure);
    }

    @Override
    public S withProduces(String... mediaTypes) {
        return withSome(Option.PRODUCES, mediaTypes);
    }

    @Override
    public S withConsumes(String... mediaTypes) {
        return withSome(Option.CONSUMES, mediaTypes);
    }

    @Override
    public S withHeaders(String... conditions) {
        return withSome(Option.HEADERS, conditions);
    }

    @Override
    public S withQuery(String... conditions) {
        return withSome(Option.QUERY, conditions);
    }

    @Override
    public S withVersion(String version) {
        return with(Option.VERSION, version);
    }

    @Override
    public S withBinding(String name, Handler finder) {
        return bind(name, finder, null, source());
    }

    @Override
    public S withBinding(String name, String finder) {
        return bind(name, finder, null, source());
    }

    @Override
    public S withBinding(String name, Handler finder, String key) {
        return bind(name, finder, resolve(key), source());
    }

    @Override
    public S withBinding(String name, String finder, String key) {
        return bind(name, finder, resolve(key), source());
    }

    /** Records a binding with its own place, where its mistakes are reported. */
    public final S bind(String name, Object finder, @Nullable String key, Source source) {
        return with(Option.BINDINGS, name, new DeclaredBinding(recording.resolve(finder, source), key, source));
    }

    @Override
    public S withUrlDefaults(String... names) {
        return withSome(Option.URL_DEFAULTS, names);
    }

    @Override
    public S withLocale(String parameter) {
        return with(Option.LOCALE, parameter);
    }

    @Override
    public S withCors(CorsConfiguration configuration) {
        return with(Option.CORS, new DeclaredCors(configuration));
    }

    @Override
    public S withCors(String... allowedOrigins) {
        refuseNothing(Option.CORS, allowedOrigins);
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedHeader(CorsConfiguration.ALL);
        for (String origin : recording.resolveAll(List.of(allowedOrigins), declaredAt)) {
            if (origin.contains("*") && !origin.equals(CorsConfiguration.ALL)) {
                cors.addAllowedOriginPattern(origin);
            } else {
                cors.addAllowedOrigin(origin);
            }
        }
        return withCors(cors);
    }

    @Override
    public S withMiddleware(Object... middleware) {
        return with(Option.MIDDLEWARE, flatten(middleware));
    }

    @Override
    public S withoutMiddleware(Object... middleware) {
        return with(Option.WITHOUT_MIDDLEWARE, flatten(middleware));
    }

    @Override
    public S withoutAnyMiddleware() {
        return with(Option.WITHOUT_ANY_MIDDLEWARE, true);
    }

    @Override
    public S withAuth() {
        return with(Option.AUTH, List.of(SignedIn.CHECK));
    }

    @Override
    public S withAuth(String check) {
        return with(Option.AUTH, flatten(check));
    }

    @Override
    public S withAuth(AuthCheck check) {
        return with(Option.AUTH, List.of(resolve(check)));
    }

    @Override
    public S withoutAuth() {
        return with(Option.WITHOUT_AUTH, true);
    }

    @Override
    public S withAttribute(String name, Object value) {
        return with(Option.ATTRIBUTES, name, value);
    }

    @Override
    public S withController(Class<?> type) {
        return with(Option.CONTROLLER, type);
    }

    @Override
    public S withController(String type) {
        return with(Option.CONTROLLER, type);
    }

    @Override
    public S withNamespace(String packageName) {
        return with(Option.NAMESPACE, packageName);
    }

    public S wildcard(String name) {
        return with(Option.WILDCARD, name);
    }

    public S withMethods(String... methods) {
        return with(Option.METHODS, List.of(methods));
    }

    /** Records any option, with the placeholders in its value resolved. */
    public final <V> S with(Option<V> option, V value) {
        recording.checkOpen();
        String remedy = "Keep one. Options go to the declaration just before them.";
        options.add(
                option,
                withPlaceholdersResolved(option, value),
                undone -> recording.report(declaredAt, undone + " is given twice to one declaration.", remedy));
        return self();
    }

    /** Records one name of an option that is a map. */
    public final <E> S with(Option<Map<String, E>> option, String name, E value) {
        Assert.noNullElements(new Object[] {name, value}, NO_NULL);
        return with(option, Map.of(name, value));
    }

    /** Records a list of words that must not be empty. */
    final S withSome(Option<List<String>> option, String... words) {
        refuseNothing(option, words);
        return with(option, List.of(words));
    }

    private void refuseNothing(Option<?> option, String[] arguments) {
        if (arguments.length == 0) {
            recording.report(declaredAt, option + " is given nothing.", "Give it a value, or remove it.");
        }
    }

    private Object withPlaceholdersResolved(Option<?> option, Object value) {
        if (option.combination() == Combination.BY_NAME) {
            Map<Object, Object> byName = new LinkedHashMap<>();
            ((Map<?, ?>) value).forEach((name, item) -> byName.put(name, resolve(item)));
            return byName;
        }
        if (option == Option.AUTH || option == Option.MIDDLEWARE || option == Option.WITHOUT_MIDDLEWARE) {
            return recording.resolveKeepingTyped((List<?>) value, declaredAt);
        }
        if (option == Option.HEADERS || option == Option.QUERY) {
            for (Object condition : recording.resolveKeepingTyped((List<?>) value, declaredAt)) {
                if (condition instanceof Interpolated resolved) {
                    options.add(Option.RESOLVED_CONDITIONS, Map.of(resolved.typed(), resolved.text()), twice -> {});
                }
            }
            return value;
        }
        return value instanceof List<?> list ? recording.resolveAll(list, declaredAt) : resolve(value);
    }

    private <T> T resolve(T value) {
        return recording.resolve(value, declaredAt);
    }

    private static String asText(Object value) {
        Assert.notNull(value, NO_NULL);
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    @SuppressWarnings("unchecked") // Each subclass implements its S.
    private S self() {
        return (S) this;
    }

    static final class RouteDsl extends OptionsDsl<RouteSpec> implements RouteSpec {

        RouteDsl(ScopeDsl scope, Source declaredAt, Options options) {
            super(scope, declaredAt, options);
        }
    }

    static final class GroupDsl extends OptionsDsl<ScopeSpec> implements ScopeSpec {

        GroupDsl(ScopeDsl scope, Source declaredAt, Options options) {
            super(scope, declaredAt, options);
        }
    }

    static final class FallbackDsl extends OptionsDsl<FallbackSpec> implements FallbackSpec {

        FallbackDsl(ScopeDsl scope, Source declaredAt, Options options) {
            super(scope, declaredAt, options);
        }
    }

    /** Records the options of a resource, controller or mount, and those of its single actions. */
    static final class ControllerDsl extends OptionsDsl<ControllerSpec> implements ControllerSpec {

        private final Declaration.Controller controller;

        ControllerDsl(ScopeDsl scope, Declaration.Controller controller) {
            super(scope, controller.source(), controller.options());
            this.controller = controller;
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
        public ControllerSpec member(Routes body) {
            declareIn(controller.member(), controller.source(), body);
            return this;
        }

        @Override
        public ControllerSpec collection(Routes body) {
            declareIn(controller.collection(), controller.source(), body);
            return this;
        }

        @Override
        public ControllerSpec shallow() {
            return with(Option.SHALLOW, true);
        }

        @Override
        public ControllerSpec action(List<String> actions, Consumer<RouteSpec> options) {
            if (actions.isEmpty()) {
                throw new InvalidRoutesException(List.of(new RouteMistake(
                        source(), "action(...) names no action, so its options would reach nothing.", "Name one.")));
            }
            return ControllerSpec.super.action(actions, options);
        }

        @Override
        public ControllerSpec action(String action, Consumer<RouteSpec> options) {
            recording.checkOpen();
            Source source = source();
            var own = controller
                    .actions()
                    .computeIfAbsent(
                            recording.resolve(action, source), name -> new ActionOptions(source, new Options()));
            // An action's options have no scope to declare in.
            recording.runAction(
                    () -> options.accept(new RouteDsl(new ScopeDsl(recording, null, source), source, own.options())));
            return this;
        }
    }
}
