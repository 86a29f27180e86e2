package dev.beacon.inspect.access;

import dev.beacon.Endpoint.Kind;
import dev.beacon.inspect.access.Mapped.CalledMethod;
import dev.beacon.inspect.access.Mapped.OnMismatch;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Texts;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;

/** Lists the routes of the application's {@code RouterFunction}s. */
final class FunctionalRoutes implements RouterFunctions.Visitor {

    /** The first word of what Spring's look-up of static files prints, as in {@code /files/** -> class path ...}. */
    private static final Pattern FILES_PATTERN = Pattern.compile("(/\\S*) -> .*", Pattern.DOTALL);

    private final MappingTraits traits;
    private final List<Mapped> endpoints = new ArrayList<>();
    private final Deque<List<Selection>> nests = new ArrayDeque<>(List.of(List.of(Selection.ALL)));

    /**
     * Requests that a predicate may take.
     *
     * @param path null for every path
     * @param conditions what else it asks of a request
     */
    private record Selection(MethodSet methods, @Nullable String path, List<String> conditions) {

        static final Selection ALL = new Selection(MethodSet.ANY, null, List.of());
        static final Selection SOME = asking("custom=predicate");

        static Selection asking(String condition) {
            return new Selection(MethodSet.ANY, null, List.of(condition));
        }

        /**
         * This selection for any path, with its own path turned into a condition.
         */
        Selection withoutPath() {
            return path == null ? this : new Selection(methods, null, joined(conditions, List.of("path=" + path)));
        }

        private static List<String> joined(List<String> one, List<String> other) {
            return Stream.concat(one.stream(), other.stream())
                    .distinct()
                    .sorted()
                    .toList();
        }

        /**
         * The requests that both take. A nested route's path is appended to the path of its {@code nest}.
         */
        Stream<Selection> and(Selection other) {
            List<String> common = (methods.isAny() ? other.methods : methods)
                    .names().stream().filter(other.methods::contains).toList();
            if (common.isEmpty() && !(methods.isAny() && other.methods.isAny())) {
                return Stream.empty();
            }
            String whole = path == null || other.path == null
                    ? (path == null ? other.path : path)
                    : path.replaceFirst("/$", "") + other.path;
            return Stream.of(new Selection(MethodSet.ofOrAny(common), whole, joined(conditions, other.conditions)));
        }
    }

    private FunctionalRoutes(MappingTraits traits) {
        this.traits = traits;
    }

    static List<Mapped> of(RouterFunctionMapping mapping, MappingTraits traits) {
        FunctionalRoutes routes = new FunctionalRoutes(traits);
        RouterFunction<?> function = mapping.getRouterFunction();
        if (function != null) {
            function.accept(routes);
        }
        return routes.endpoints;
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        nests.push(both(nests.element(), PredicateReader.read(predicate)));
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        nests.pop();
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        Method handle = ClassUtils.getMethod(HandlerFunction.class, "handle", ServerRequest.class);
        CalledMethod called = new CalledMethod(ClassUtils.getUserClass(handler), handle, handler);
        add(Kind.FUNCTIONAL, PredicateReader.read(predicate), Texts.nameOf(handler), called);
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookUp) {
        Matcher printed = FILES_PATTERN.matcher(String.valueOf(lookUp));
        add(
                Kind.STATIC,
                List.of(new Selection(MethodSet.of("GET"), printed.matches() ? printed.group(1) : null, List.of())),
                "static files",
                null);
    }

    @Override
    public void attributes(Map<String, Object> attributes) {}

    @Override
    public void unknown(RouterFunction<?> function) {
        add(Kind.OTHER, List.of(Selection.SOME), Texts.nameOf(function), null);
    }

    private void add(Kind kind, List<Selection> own, String handler, @Nullable CalledMethod called) {
        // A route with no path of its own takes every URL below its enclosing nest(...).
        List<Selection> withPaths = own.stream()
                .map(each -> new Selection(each.methods, Objects.requireNonNullElse(each.path, "/**"), each.conditions))
                .toList();
        for (Selection selection : both(nests.element(), withPaths)) {
            // Files fall through too: a request for one that does not exist goes on to later routes.
            OnMismatch onMismatch = kind != Kind.STATIC && selection.conditions.isEmpty()
                    ? OnMismatch.NO_CONDITIONS
                    : OnMismatch.FALLS_THROUGH;
            endpoints.add(Mapped.of(
                    kind,
                    selection.methods,
                    Objects.requireNonNull(selection.path),
                    selection.conditions,
                    handler,
                    traits,
                    onMismatch,
                    called));
        }
    }

    private static List<Selection> both(List<Selection> outer, List<Selection> inner) {
        return outer.stream()
                .flatMap(one -> inner.stream().flatMap(one::and))
                .distinct()
                .toList();
    }

    /** Spring visits a predicate's operands before it ends their operator, so each result waits on a stack. */
    private static final class PredicateReader implements RequestPredicates.Visitor {

        private final Deque<List<Selection>> operands = new ArrayDeque<>();

        static List<Selection> read(RequestPredicate predicate) {
            PredicateReader reader = new PredicateReader();
            predicate.accept(reader);
            return reader.operands.size() == 1 ? reader.operands.pop() : List.of(Selection.SOME);
        }

        @Override
        public void method(Set<HttpMethod> methods) {
            operands.push(List.of(new Selection(
                    MethodSet.of(methods.stream().map(HttpMethod::name).sorted().toList()), null, List.of())));
        }

        @Override
        public void path(String pattern) {
            operands.push(List.of(new Selection(MethodSet.ANY, pattern, List.of())));
        }

        @Override
        public void endAnd() {
            List<Selection> right = operands.pop();
            List<Selection> left = operands.pop();
            // If both sides have a path, keep the first and turn the second into a condition.
            boolean hasPath = left.stream().anyMatch(each -> each.path != null);
            operands.push(both(
                    left, hasPath ? right.stream().map(Selection::withoutPath).toList() : right));
        }

        @Override
        public void endOr() {
            List<Selection> right = operands.pop();
            operands.push(Stream.concat(operands.pop().stream(), right.stream()).toList());
        }

        @Override
        public void endNegate() {
            operands.pop();
            some();
        }

        @Override
        @SuppressWarnings({"deprecation", "removal"}) // Applications can still use it.
        public void pathExtension(String extension) {
            asks("extension=" + extension);
        }

        @Override
        public void header(String name, String value) {
            String mediaTypes = String.join(
                    "|", new TreeSet<>(List.of(value.replaceAll("^\\[|]$", "").split(", "))));
            asks(
                    switch (name) {
                        case HttpHeaders.ACCEPT -> "produces=" + mediaTypes;
                        case HttpHeaders.CONTENT_TYPE -> "consumes=" + mediaTypes;
                        default -> "headers=" + name + "=" + ConditionTexts.HIDDEN;
                    });
        }

        @Override
        public void param(String name, String value) {
            asks("params=" + name + "=" + ConditionTexts.HIDDEN);
        }

        @Override
        public void version(String version) {
            asks("version=" + version);
        }

        @Override
        public void unknown(RequestPredicate predicate) {
            some();
        }

        private void asks(String condition) {
            operands.push(List.of(Selection.asking(condition)));
        }

        private void some() {
            operands.push(List.of(Selection.SOME));
        }

        @Override
        public void startAnd() {}

        @Override
        public void and() {}

        @Override
        public void startOr() {}

        @Override
        public void or() {}

        @Override
        public void startNegate() {}
    }
}
