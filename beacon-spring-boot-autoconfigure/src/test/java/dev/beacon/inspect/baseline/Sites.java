package dev.beacon.inspect.baseline;

import dev.beacon.Routes;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.HttpStatusEntryPoint;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** An application that serves {@link RandomSite}s, and what may be added to it as a whole. */
@EnableMethodSecurity
class Sites {

    private static List<RandomSite> starting = List.of();

    private final List<RandomSite> sites = starting;

    /** What lets requests past rules that stay as they are. Each says how to send a request that makes use of it. */
    enum Addition {
        NONE(Nothing.class, request -> request),
        HIDDEN_METHOD(HiddenMethod.class, request -> request.replaceFirst("^DELETE (.*)", "POST $1&_method=DELETE")),
        TRAILING_SLASH(TrailingSlash.class, request -> request.replace("?", "/?")),
        SECOND_SERVLET(SecondServlet.class, request -> request.replace(" /", " /api/")),
        ANY_CASE(AnyCase.class, request -> request.replace("/site", "/SITE")),
        ANONYMOUS_ROLE(AnonymousRole.class, request -> request),
        HIERARCHY(Hierarchy.class, request -> request);

        private final Class<?> configuration;

        @SuppressWarnings("ImmutableEnumChecker") // None of them has state.
        final UnaryOperator<String> spelling;

        Addition(Class<?> configuration, UnaryOperator<String> spelling) {
            this.configuration = configuration;
            this.spelling = spelling;
        }
    }

    static synchronized TestApp start(List<RandomSite> sites, Addition addition) {
        starting = sites;
        return TestApp.with(Sites.class, Users.class, addition.configuration)
                .security()
                .properties("spring.web.resources.add-mappings=false", "logging.level.root=off")
                .start();
    }

    @Bean
    RandomSite.Handlers handlers() {
        return new RandomSite.Handlers();
    }

    /** The default one would spend its time on hashing. */
    @Bean
    PasswordEncoder passwords() {
        return new PasswordEncoder() {
            @Override
            public String encode(CharSequence password) {
                return "{noop}" + password;
            }

            @Override
            public boolean matches(CharSequence password, String encoded) {
                return encode(password).equals(encoded);
            }
        };
    }

    @Bean
    Routes routes() {
        return router -> sites.forEach(site -> site.declareRoutes(router));
    }

    @Bean
    RouterFunction<ServerResponse> functions() {
        RouterFunctions.Builder functions = RouterFunctions.route()
                .GET("/ping", request -> ServerResponse.ok().build());
        sites.forEach(site -> site.declareFunctions(functions));
        return functions.build();
    }

    @Bean
    InitializingBean methods(@Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mapping) {
        return () -> sites.forEach(site -> site.declareMethods(mapping));
    }

    @Bean
    SecurityFilterChain chain(HttpSecurity http, ObjectProvider<AnonymousRole> anonymous) {
        anonymous.ifAvailable(role -> http.anonymous(callers -> callers.authenticationFilter(new AnonymousAdmins())));
        return http.csrf(csrf -> csrf.disable())
                .requestCache(cache -> cache.disable())
                .httpBasic(Customizer.withDefaults())
                .exceptionHandling(
                        refusals -> refusals.authenticationEntryPoint(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED))
                                .accessDeniedHandler((request, response, denial) -> response.setStatus(403)))
                .authorizeHttpRequests(requests -> {
                    sites.forEach(site -> site.declareRules(requests));
                    requests.anyRequest().permitAll();
                })
                .build();
    }

    static class Nothing {}

    static class HiddenMethod {

        @Bean
        Filter hiddenMethod() {
            return new HiddenHttpMethodFilter();
        }
    }

    static class TrailingSlash {

        @Bean
        Filter trailingSlash() {
            return UrlHandlerFilter.trailingSlashHandler("/**").wrapRequest().build();
        }
    }

    static class SecondServlet {

        @Bean
        ServletRegistrationBean<DispatcherServlet> api(WebApplicationContext context) {
            var registration = new ServletRegistrationBean<>(new DispatcherServlet(context), "/api/*");
            registration.setName("api");
            return registration;
        }
    }

    static class AnyCase implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(false);
            paths.setPatternParser(parser);
        }
    }

    static class AnonymousRole {}

    private static final class AnonymousAdmins extends AnonymousAuthenticationFilter {

        AnonymousAdmins() {
            super("key");
        }

        @Override
        protected Authentication createAuthentication(HttpServletRequest request) {
            return new AnonymousAuthenticationToken("key", "guest", AuthorityUtils.createAuthorityList("ROLE_ADMIN"));
        }
    }

    static class Hierarchy {

        @Bean
        static MethodSecurityExpressionHandler expressions() {
            var managers = new DefaultAuthorizationManagerFactory<MethodInvocation>();
            managers.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("ROLE_USER > ROLE_ADMIN"));
            var handler = new DefaultMethodSecurityExpressionHandler();
            handler.setAuthorizationManagerFactory(managers);
            return handler;
        }
    }
}
