package dev.beacon.declare;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.support.Interpolated;
import dev.beacon.support.Mistakes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** All that was declared through one {@link RouterDsl}. */
public final class Recording {

    private static final int DEEPEST = 64;

    private final UnaryOperator<String> placeholders;
    private final List<Declaration> declarations = new ArrayList<>();
    private final List<Declaration> definitions = new ArrayList<>();
    private final Mistakes mistakes = new Mistakes();
    private final Deque<List<Declaration>> runningBodies = new ArrayDeque<>();
    private int runningActions;
    private volatile boolean finished;

    /** {@code placeholders} resolves each text, and throws {@link IllegalArgumentException} where it cannot. */
    public Recording(UnaryOperator<String> placeholders) {
        this.placeholders = placeholders;
    }

    /** An empty recording that resolves placeholders in the same way. */
    public Recording another() {
        return new Recording(placeholders);
    }

    /** The DSL of the outermost scope. */
    public RouterDsl dsl() {
        return new ScopeDsl(this, declarations, null);
    }

    /** Runs {@code routes}. If it throws an {@link InvalidRoutesException}, its mistakes join the report. */
    public synchronized void record(Routes routes) {
        try {
            routes.define(dsl());
        } catch (InvalidRoutesException thrown) {
            mistakes.addAll(thrown);
            mistakes.routesAreMissing();
        }
    }

    /** Makes every later declaration throw, since it would never be served. */
    public void finish() {
        finished = true;
    }

    /** What was declared in the outermost scope, without the {@link #definitions()}. */
    public List<Declaration> declarations() {
        return declarations;
    }

    /** What holds for all routes, wherever it was declared: globals, types, patterns and named middleware. */
    public List<Declaration> definitions() {
        return definitions;
    }

    public Mistakes mistakes() {
        return mistakes;
    }

    @SuppressWarnings("ReferenceEquality") // Two scopes with equal content are still two scopes.
    synchronized void add(@Nullable List<Declaration> scope, Declaration declaration) {
        checkOpen();
        if (scope == null || runningActions > 0) {
            throw new InvalidRoutesException(List.of(new RouteMistake(
                    declaration.source(),
                    "This is declared inside action(...), which only takes that action's options, so it would not get"
                            + " the path, middleware or auth of the action or its class.",
                    "Declare it outside action(...), with its whole path. To share options, put both in a group.")));
        }
        if (!runningBodies.isEmpty() && runningBodies.peek() != scope) {
            throw new InvalidRoutesException(List.of(new RouteMistake(
                    declaration.source(),
                    "This is declared on an outer scope while the body of an inner one runs, so it would not get the"
                            + " inner one's prefix, middleware or auth.",
                    "Call the body's own argument, as in group(\"/admin\", admin -> admin.get(...)).")));
        }
        scope.add(declaration);
    }

    synchronized void define(Declaration declaration) {
        checkOpen();
        definitions.add(declaration);
    }

    synchronized void runBody(Source source, List<Declaration> scope, Runnable body) {
        if (runningBodies.size() == DEEPEST) {
            report(source, "Scopes are nested more than " + DEEPEST + " deep.", "Flatten them.");
            mistakes.routesAreMissing();
            return;
        }
        runningBodies.push(scope);
        try {
            body.run();
        } finally {
            runningBodies.pop();
        }
    }

    /** Runs the body of {@code action(...)}, in which nothing may be declared. */
    synchronized void runAction(Runnable body) {
        runningActions++;
        try {
            body.run();
        } finally {
            runningActions--;
        }
    }

    void checkOpen() {
        if (finished) {
            throw new IllegalStateException("The routes are already compiled, so this declaration would have no effect."
                    + " Declare routes in a Routes bean, or while a bean is being created.");
        }
    }

    synchronized void report(Source source, String problem, String remedy) {
        mistakes.add(source, problem, remedy);
    }

    /** The value, with its placeholders resolved if it is text. */
    @SuppressWarnings("unchecked") // Text stays text.
    <T> T resolve(T value, Source source) {
        Assert.notNull(value, ScopeDsl.NO_NULL);
        if (!(value instanceof String text) || !text.contains("${")) {
            return value;
        }
        try {
            return (T) placeholders.apply(text);
        } catch (IllegalArgumentException ex) {
            String remedy = "Set that property, or give the placeholder a default: ${name:default}.";
            synchronized (this) {
                mistakes.addUnresolvedPlaceholder(source, ex.getMessage() + ".", remedy);
            }
            return value;
        }
    }

    /**
     * Like {@link #resolveAll}, but keeps the typed text too: checks and middleware are shown with their placeholders.
     */
    List<Object> resolveKeepingTyped(List<?> values, Source source) {
        return values.stream()
                .<Object>map(value -> value instanceof String typed && typed.contains("${")
                        ? interpolate(typed, source)
                        : resolve(value, source))
                .toList();
    }

    private synchronized Interpolated interpolate(String typed, Source source) {
        Interpolated text = new Interpolated(typed, resolve(typed, source));
        mistakes.showAsTyped(text);
        return text;
    }

    <T> List<T> resolveAll(Collection<T> values, Source source) {
        // Most routes have one method, and a stream for each would slow the start.
        if (values instanceof List<T> one && one.size() == 1) {
            return List.of(resolve(one.get(0), source));
        }
        return values.stream().map(value -> resolve(value, source)).toList();
    }
}
