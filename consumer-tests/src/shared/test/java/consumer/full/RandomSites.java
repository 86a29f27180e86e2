package consumer.full;

import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.security.BeaconSecurity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** One application of many small sites, each below a path of its own, with random endpoints and filter chains. */
final class RandomSites {

    private static final List<String> PATHS =
            List.of("/a", "/b", "/{x}", "/a/b", "/a/{x}", "/{x}/aa", "/b/{x}", "/a/{*rest}", "/{*rest}");
    private static final List<String> RULE_PATHS =
            List.of("/a", "/b", "/c", "/a/b", "/*", "/a/*", "/*/aa", "/{v}/b", "/a/**", "/b/**", "/a/{*v}", "/**");
    private static final List<String> EXPRESSIONS = List.of(
            "isAuthenticated()",
            "hasRole('ADMIN')",
            "isAnonymous()",
            "hasRole('ADMIN') or isAnonymous()",
            "isFullyAuthenticated() and !hasRole('ADMIN')",
            "not hasAuthority('ROLE_ADMIN')",
            "hasAnyRole('ADMIN', 'ANONYMOUS')",
            "authentication.name == 'admin'",
            "denyAll");

    /** {@code @Secured} stays switched off. */
    @EnableAutoConfiguration
    @EnableMethodSecurity(jsr250Enabled = true)
    static class Application {}

    @ResponseBody
    public static class Handlers {

        private final Consumer<HttpServletRequest> reached;

        Handlers(Consumer<HttpServletRequest> reached) {
            this.reached = reached;
        }

        public void open(HttpServletRequest request) {
            reached.accept(request);
        }

        @PreAuthorize("isAuthenticated()")
        public void member(HttpServletRequest request) {
            reached.accept(request);
        }

        @PreAuthorize("hasRole('ADMIN') or isAnonymous()")
        public void either(HttpServletRequest request) {
            reached.accept(request);
        }

        @RolesAllowed("ADMIN")
        public void admin(HttpServletRequest request) {
            reached.accept(request);
        }

        @Secured("ROLE_ADMIN")
        public void idle(HttpServletRequest request) {
            reached.accept(request);
        }
    }

    private static final List<Method> METHODS = Stream.of(Handlers.class.getDeclaredMethods())
            .sorted(Comparator.comparing(Method::getName))
            .toList();

    private final Random random;
    private final int count;
    private final Set<String> paths = new HashSet<>();
    private final Set<String> reached = ConcurrentHashMap.newKeySet();
    private final List<Routes> routes = new ArrayList<>();
    private final List<Consumer<RequestMappingHandlerMapping>> annotated = new ArrayList<>();
    private final RouterFunctions.Builder functional = RouterFunctions.route();

    RandomSites(long seed, int count) {
        this.random = new Random(seed);
        this.count = count;
    }

    Set<String> paths() {
        return paths;
    }

    /** The paths of the endpoints whose handler has run since the last call. */
    Set<String> takeReached() {
        Set<String> taken = Set.copyOf(reached);
        reached.clear();
        return taken;
    }

    ConfigurableApplicationContext start() {
        return new SpringApplicationBuilder(Application.class)
                .properties(
                        "spring.config.name=none",
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.shutdown=immediate",
                        "logging.level.root=off")
                .initializers((GenericApplicationContext context) -> register(context))
                .run();
    }

    private void register(GenericApplicationContext context) {
        for (int site = 0; site < count; site++) {
            String root = "/site" + site;
            // A when with a check fails the start unless it finds routes, and nothing else, at its path.
            boolean hasWhen = random.nextInt(4) == 0;
            PATHS.stream()
                    .filter(path -> hasWhen || random.nextInt(3) > 0)
                    .forEach(path -> addEndpoint(root + path, hasWhen));
            if (hasWhen) {
                String path = root + pick(List.of("/a/**", "/b", "/:v"));
                String check = pick(List.of("auth", "role:ADMIN"));
                String[] methods = random.nextBoolean() ? new String[] {"GET"} : new String[0];
                routes.add(router -> router.when(path, check, methods));
            }
            for (String reach : List.of("/a/**", "/**")) {
                if (random.nextInt(8) < (reach.equals("/**") ? 7 : 2)) {
                    context.registerBean(
                            "chain" + root + reach,
                            SecurityFilterChain.class,
                            () -> chain(context.getBean(HttpSecurity.class), root, reach));
                }
            }
        }
        context.registerBean("handlers", Handlers.class, () -> new Handlers(this::note));
        context.registerBean(Routes.class, () -> (RouterDsl router) -> routes.forEach(each -> each.define(router)));
        context.registerBean(RouterFunction.class, functional::build);
        context.registerBean(
                InitializingBean.class,
                () -> () -> annotated.forEach(each -> each.accept(
                        context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class))));
        context.registerBean(
                AuthenticationManager.class,
                () -> caller -> UsernamePasswordAuthenticationToken.authenticated(
                        caller.getName(),
                        null,
                        caller.getName().equals("admin")
                                ? AuthorityUtils.createAuthorityList("ROLE_ADMIN")
                                : List.of()));
    }

    private void note(HttpServletRequest request) {
        reached.add((String) request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
    }

    private void addEndpoint(String path, boolean isRoute) {
        paths.add(path);
        String verb = pick(List.of("GET", "GET", "POST", "*"));
        Method method = pick(METHODS);
        int kind = random.nextInt(7);
        if (!isRoute && kind == 0) {
            functional.route(
                    verb.equals("*")
                            ? RequestPredicates.path(path)
                            : RequestPredicates.method(HttpMethod.valueOf(verb)).and(RequestPredicates.path(path)),
                    request -> {
                        note(request.servletRequest());
                        return ServerResponse.ok().build();
                    });
        } else if (!isRoute && kind < 4) {
            RequestMethod[] verbs =
                    verb.equals("*") ? new RequestMethod[0] : new RequestMethod[] {RequestMethod.valueOf(verb)};
            annotated.add(mapping -> mapping.registerMapping(
                    RequestMappingInfo.paths(path)
                            .methods(verbs)
                            .options(mapping.getBuilderConfiguration())
                            .build(),
                    "handlers",
                    method));
        } else {
            String check = pick(EXPRESSIONS);
            Consumer<RouteSpec> auth = pick(
                    List.of(route -> {}, RouteSpec::withoutAuth, RouteSpec::withAuth, route -> route.withAuth(check)));
            routes.add(router -> auth.accept(router.match(List.of(verb), path, request -> {
                note(request.servletRequest());
                return "";
            })));
        }
    }

    private SecurityFilterChain chain(HttpSecurity http, String root, String reach) {
        try {
            return http.securityMatcher(root + reach)
                    .csrf(csrf -> csrf.disable())
                    .requestCache(cache -> cache.disable())
                    .httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> {
                        for (int rules = 1 + random.nextInt(4); rules > 0; rules--) {
                            String path = root + pick(RULE_PATHS);
                            decide(
                                    switch (random.nextInt(8)) {
                                        case 0 ->
                                            requests.requestMatchers(pick(
                                                    List.of(BeaconSecurity.publicRoutes(), BeaconSecurity.anyRoute())));
                                        case 1 ->
                                            requests.requestMatchers(RegexRequestMatcher.regexMatcher(
                                                    root + pick(List.of("/a.*", "/[ab]", "/./b"))));
                                        case 2, 3 ->
                                            requests.requestMatchers(
                                                    pick(List.of(HttpMethod.GET, HttpMethod.POST)), path);
                                        default -> requests.requestMatchers(path);
                                    });
                        }
                        if (random.nextInt(5) > 0) {
                            decide(requests.anyRequest());
                        }
                    })
                    .build();
        } catch (Exception ex) {
            throw new IllegalStateException(ex);
        }
    }

    private void decide(AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizedUrl rule) {
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> rule.permitAll();
            case 3, 4 -> rule.authenticated();
            case 5 -> rule.hasRole("ADMIN");
            case 6 -> rule.denyAll();
            case 7 -> rule.not().hasAuthority("ROLE_ADMIN");
            case 8 -> rule.fullyAuthenticated();
            case 9 ->
                rule.access(AuthorizationManagers.anyOf(
                        AuthenticatedAuthorizationManager.anonymous(), AuthorityAuthorizationManager.hasRole("ADMIN")));
            default -> rule.access(new WebExpressionAuthorizationManager(pick(EXPRESSIONS)));
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
