package io.jooby.internal;

import io.jooby.Route;
import io.jooby.Router;

/** Opens Jooby's matcher to the benchmarks. It is package-private, which is why this class is in Jooby's package. */
public final class JoobyMatcher {

    private final Chi tree = new Chi();

    public void add(String method, String pattern) {
        Route route = new Route(method, pattern, context -> pattern);
        route.setPathKeys(Router.pathKeys(pattern));
        tree.insert(route);
    }

    public Router.Match find(String method, String path) {
        return tree.find(method, path);
    }
}
