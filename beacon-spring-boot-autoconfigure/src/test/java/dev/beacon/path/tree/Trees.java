package dev.beacon.path.tree;

import dev.beacon.path.Patterns;

/** Builds trees from lines such as {@code GET,POST api.example.com /users}, each route holding its line. */
final class Trees {

    private Trees() {}

    /** The methods and the domain may be left out; without methods a route takes any. */
    static RouteTreeBuilder<String> builder(String... routes) {
        RouteTreeBuilder<String> builder = RouteTree.builder();
        for (String route : routes) {
            boolean hasMethods = route.matches("[A-Z,]+ .*");
            int space = hasMethods ? route.indexOf(' ') : -1;
            MethodSet methods =
                    hasMethods ? MethodSet.of(route.substring(0, space).split(",", -1)) : MethodSet.ANY;
            builder.add(Patterns.parse(route.substring(space + 1)), methods, route);
        }
        return builder;
    }

    static RouteTree<String> tree(String... routes) {
        return builder(routes).build();
    }

    static String get(RouteTree<?> tree, String path) {
        return describe(tree.find("GET", "localhost", 80, path, 0));
    }

    /** The route with its parameters, or the reason of a miss with its methods or its redirect. */
    static String describe(Lookup<?> lookup) {
        if (lookup instanceof Hit<?> hit) {
            return hit.value() + " " + hit.parameters();
        }
        Miss<?> miss = (Miss<?>) lookup;
        return miss.cause()
                + (miss.allowedMethods().isEmpty() ? "" : " " + miss.allowedMethods())
                + (miss.redirectPath() == null ? "" : " " + miss.redirectPath());
    }
}
