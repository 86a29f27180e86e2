package dev.beacon.inspect.baseline;

import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.PathContainer;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** Random endpoints and URL rules below one path, so that one application can hold many sites. */
record RandomSite(String root, List<Page> pages, List<Rule> rules) {

    static final List<String> URLS = List.of("/a", "/b", "/c", "/a/b", "/a/c");

    private static final List<String> PATHS = List.of("/a", "/b", "/{x}", "/a/b", "/a/{x}");
    private static final List<String> RULE_PATHS = List.of("/a", "/b", "/*", "/a/b", "/a/*", "/a/**");
    private static final List<String> VERBS = List.of("GET", "GET", "DELETE", "");

    enum Kind {
        ANNOTATED,
        ROUTE,
        FUNCTIONAL
    }

    /** Each is also the name of a method of {@link Handlers}, in lower case. */
    enum Guard {
        NONE,
        MEMBER,
        ADMIN
    }

    enum Decision {
        PERMIT,
        ANONYMOUS,
        AUTHENTICATED,
        USER,
        ADMIN,
        ADMIN_BY_EXPRESSION,
        DENY
    }

    /** An empty {@code verb} stands for all. One with {@code query} is a second handler, which needs {@code ?q}. */
    record Page(String path, String verb, boolean query, Kind kind, Guard guard) {}

    record Rule(String path, String verb, Decision decision) {}

    public static class Handlers {

        public void none(HttpServletResponse response) {}

        @PreAuthorize("isAuthenticated()")
        public void member(HttpServletResponse response) {}

        @PreAuthorize("hasRole('ADMIN')")
        public void admin(HttpServletResponse response) {}
    }

    /** The first is not random, but has a rule for each {@link Sites.Addition} to get past. */
    static RandomSite of(int number, Random random) {
        if (number == 0) {
            return new RandomSite(
                    "/site0",
                    List.of(
                            new Page("/a", "GET", false, Kind.ANNOTATED, Guard.NONE),
                            new Page("/b", "DELETE", false, Kind.ANNOTATED, Guard.NONE),
                            new Page("/a/b", "GET", false, Kind.ANNOTATED, Guard.ADMIN)),
                    List.of(new Rule("/a", "", Decision.ADMIN), new Rule("/b", "DELETE", Decision.ADMIN)));
        }
        List<Page> pages = PATHS.stream()
                .filter(path -> random.nextInt(3) > 0)
                .map(path -> page(path, random))
                .toList();
        List<Rule> rules = new ArrayList<>(
                IntStream.range(0, 3).mapToObj(i -> rule(random)).toList());
        rules.add(
                new Rule("/**", "", random.nextBoolean() ? Decision.PERMIT : pick(random, List.of(Decision.values()))));
        return new RandomSite("/site" + number, pages, rules);
    }

    private static Page page(String path, Random random) {
        Kind kind = pick(random, List.of(Kind.ANNOTATED, Kind.ANNOTATED, Kind.ROUTE, Kind.ROUTE, Kind.FUNCTIONAL));
        return new Page(path, pick(random, VERBS), false, kind, pick(random, List.of(Guard.values())));
    }

    private static Rule rule(Random random) {
        return new Rule(pick(random, RULE_PATHS), pick(random, VERBS), pick(random, List.of(Decision.values())));
    }

    /** The same site with one page or rule added, removed, changed or moved. */
    RandomSite changed(Random random) {
        List<Page> newPages = new ArrayList<>(pages);
        List<Rule> newRules = new ArrayList<>(rules);
        String path = pick(random, PATHS);
        Page page = pages.stream()
                .filter(each -> each.path.equals(path))
                .findFirst()
                .orElse(null);
        int index = random.nextInt(rules.size());
        Rule rule = rules.get(index);
        Guard guard = pick(random, List.of(Guard.values()));
        switch (random.nextInt(9)) {
            case 0 -> newRules.set(index, new Rule(rule.path, rule.verb, pick(random, List.of(Decision.values()))));
            case 1 -> newRules.add(index, rule(random));
            case 2 -> newRules.remove(index);
            case 3 -> newRules.add(0, newRules.remove(index));
            case 4, 5 -> {
                if (!newPages.remove(page)) {
                    newPages.add(page(path, random));
                }
            }
            case 6 ->
                newPages.replaceAll(
                        each -> each.equals(page) ? new Page(path, each.verb, false, each.kind, guard) : each);
            case 7 ->
                newPages.replaceAll(each ->
                        each.equals(page) ? new Page(path, pick(random, VERBS), false, each.kind, each.guard) : each);
            default -> {
                if (page != null && page.kind == Kind.ANNOTATED) {
                    newPages.add(new Page(path, page.verb, true, Kind.ANNOTATED, guard));
                }
            }
        }
        RandomSite changed = new RandomSite(root, newPages, newRules);
        return changed.equals(this) ? changed(random) : changed;
    }

    RandomSite at(String otherRoot) {
        return new RandomSite(otherRoot, pages, rules);
    }

    /** Whether a page is there for the request, whoever may get to it. */
    boolean hasPageFor(String verb, String url) {
        return pages.stream()
                .anyMatch(page -> (page.verb.isEmpty()
                                || page.verb.equals(page.kind == Kind.FUNCTIONAL ? verb : verb.replace("HEAD", "GET")))
                        && PathPatternParser.defaultInstance.parse(page.path).matches(PathContainer.parsePath(url)));
    }

    void declareRoutes(RouterDsl router) {
        for (Page page : pagesOf(Kind.ROUTE)) {
            RouteSpec route =
                    router.match(List.of(page.verb.isEmpty() ? "*" : page.verb), root + page.path, request -> "");
            if (page.guard != Guard.NONE) {
                route.withAuth(page.guard == Guard.ADMIN ? "hasRole('ADMIN')" : "isAuthenticated()");
            }
        }
    }

    void declareFunctions(RouterFunctions.Builder functions) {
        for (Page page : pagesOf(Kind.FUNCTIONAL)) {
            var path = RequestPredicates.path(root + page.path);
            functions.route(
                    page.verb.isEmpty()
                            ? path
                            : RequestPredicates.method(HttpMethod.valueOf(page.verb))
                                    .and(path),
                    request -> ServerResponse.ok().build());
        }
    }

    /** The methods are those of the bean {@code handlers}. */
    void declareMethods(RequestMappingHandlerMapping mapping) {
        for (Page page : pagesOf(Kind.ANNOTATED)) {
            mapping.registerMapping(
                    RequestMappingInfo.paths(root + page.path)
                            .methods(
                                    page.verb.isEmpty()
                                            ? new RequestMethod[0]
                                            : new RequestMethod[] {RequestMethod.valueOf(page.verb)})
                            .params(page.query ? new String[] {"q"} : new String[0])
                            .options(mapping.getBuilderConfiguration())
                            .build(),
                    "handlers",
                    ClassUtils.getMethod(
                            Handlers.class, page.guard.name().toLowerCase(Locale.ROOT), HttpServletResponse.class));
        }
    }

    void declareRules(
            AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizationManagerRequestMatcherRegistry requests) {
        for (Rule rule : rules) {
            var urls = requests.requestMatchers(
                    rule.verb.isEmpty() ? null : HttpMethod.valueOf(rule.verb), root + rule.path);
            switch (rule.decision) {
                case PERMIT -> urls.permitAll();
                case ANONYMOUS -> urls.anonymous();
                case AUTHENTICATED -> urls.authenticated();
                case USER, ADMIN -> urls.hasRole(rule.decision.name());
                case ADMIN_BY_EXPRESSION -> urls.access(new WebExpressionAuthorizationManager("hasRole('ADMIN')"));
                case DENY -> urls.denyAll();
            }
        }
    }

    private List<Page> pagesOf(Kind kind) {
        return pages.stream().filter(page -> page.kind == kind).toList();
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
