package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.web.context.HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Middleware;
import dev.beacon.autoconfigure.BeaconAutoConfiguration;
import dev.beacon.security.RandomApplication.Addition;
import dev.beacon.security.RandomApplication.UrlRules;
import dev.beacon.security.office.Reports;
import dev.beacon.security.office.Staff;
import dev.beacon.security.office.audit.Audit;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Add any one declaration but {@code withoutAuth} to an application: then the start fails, or no handler is reached by a
 * caller who could not reach it before. For a longer run, set {@code guards.applications} and {@code guards.seed}.
 */
@Tag("slow")
class GuardsOnlyAddUpTests {

    private static final int APPLICATIONS = Integer.getInteger("guards.applications", 10);
    private static final long SEED = Long.getLong("guards.seed", 1);

    private static final List<String> CALLERS = List.of("stranger", "USER", "ADMIN");
    private static final List<String> PREFIXES = List.of("", "/v2", "/de");
    private static final List<String> PATHS =
            List.of("/home", "/admin/desk", "/admin/staff", "/reports/all", "/audit/log");
    private static final String CACHE = "X-Cache";

    @Test
    void oneMoreDeclarationLetsNobodyElseIn() throws Exception {
        Random random = new Random(SEED);
        List<String> violations = new ArrayList<>();
        List<Addition> started = new ArrayList<>();
        List<Set<String>> originals = new ArrayList<>();
        int tried = 0;
        for (; originals.size() < APPLICATIONS && tried < 2 * APPLICATIONS; tried++) {
            RandomApplication original = RandomApplication.of(random);
            Set<String> before = reached(original).orElse(null);
            if (before == null) {
                continue;
            }
            originals.add(before);
            for (Addition addition : Addition.values()) {
                RandomApplication changed = original.plus(addition, random);
                reached(changed).ifPresent(after -> {
                    started.add(addition);
                    after.removeAll(before);
                    if (!after.isEmpty()) {
                        violations.add("%s opens %s%n  before: %s%n  after: %s%n"
                                .formatted(addition, after, original, changed));
                    }
                });
            }
        }

        assertThat(violations).isEmpty();
        assertThat(originals).as("at least half of the applications start").hasSize(APPLICATIONS);
        assertThat(started)
                .as("most additions start, and some of each kind")
                .hasSizeGreaterThan(APPLICATIONS * Addition.values().length / 2)
                .containsAll(EnumSet.allOf(Addition.class));
        for (String handler : List.of("Pages::home", "Pages::desk", "Reports::all", "Staff::list", "Audit::log")) {
            assertThat(originals)
                    .as(handler + " is served, and refused")
                    .allMatch(reached -> reached.contains("ADMIN " + handler))
                    .anyMatch(reached -> reached.contains("USER " + handler))
                    .anyMatch(reached -> !reached.contains("USER " + handler));
        }
    }

    /** Each caller with each handler that they reach at any URL; empty where the start fails. */
    private static Optional<Set<String>> reached(RandomApplication application) throws Exception {
        try (GenericWebApplicationContext context = contextOf(application)) {
            try {
                context.refresh();
            } catch (RuntimeException failure) {
                if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof InvalidRoutesException) {
                    return Optional.empty();
                }
                throw failure;
            }
            MockMvc mvc = MockMvcBuilders.webAppContextSetup(context)
                    .addFilters(context.getBean("springSecurityFilterChain", Filter.class))
                    .build();
            Set<String> reached = new TreeSet<>();
            for (String caller : CALLERS) {
                for (String prefix : PREFIXES) {
                    for (String path : PATHS) {
                        MockHttpServletResponse response = mvc.perform(as(caller, get(prefix + path)))
                                .andReturn()
                                .getResponse();
                        if (response.getContentAsString().contains("::")) {
                            reached.add(caller + " " + response.getContentAsString());
                        }
                        if (response.containsHeader(CACHE)) {
                            reached.add(caller + " the cache");
                        }
                    }
                }
            }
            return Optional.of(reached);
        }
    }

    private static MockHttpServletRequestBuilder as(String caller, MockHttpServletRequestBuilder request) {
        return caller.equals("stranger")
                ? request
                : request.sessionAttr(
                        SPRING_SECURITY_CONTEXT_KEY,
                        new SecurityContextImpl(new TestingAuthenticationToken(caller, "", "ROLE_" + caller)));
    }

    /** Without the rest of Boot's auto-configuration, a hundred of these start in a few seconds. */
    private static GenericWebApplicationContext contextOf(RandomApplication application) throws IOException {
        MockServletContext servletContext = new MockServletContext();
        GenericWebApplicationContext context = new GenericWebApplicationContext(servletContext);
        servletContext.setAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        addYaml(context, "application.yml", application.yaml());
        addYaml(context, "application-prod.yml", application.profileYaml());
        ConfigurationPropertySources.attach(context.getEnvironment());
        AutoConfigurationPackages.register(context, Reports.class.getPackageName());
        context.registerBean(UrlRules.class, application::chain);
        context.registerBean("pages", Pages.class);
        new AnnotatedBeanDefinitionReader(context)
                .register(Office.class, Reports.class, Staff.class, Audit.class, BeaconAutoConfiguration.class);
        return context;
    }

    private static void addYaml(GenericWebApplicationContext context, String name, String text) throws IOException {
        new YamlPropertySourceLoader()
                .load(name, new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
                .forEach(context.getEnvironment().getPropertySources()::addFirst);
    }

    @EnableWebMvc
    @EnableWebSecurity
    static class Office implements WebMvcConfigurer, HandlerInterceptor {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, UrlRules rules) throws Exception {
            return http.authorizeHttpRequests(requests -> {
                        switch (rules) {
                            case NONE -> requests.anyRequest().permitAll();
                            case ADMIN_PATHS ->
                                requests.requestMatchers("/admin/**")
                                        .hasRole("ADMIN")
                                        .anyRequest()
                                        .permitAll();
                            case REPORT_PATHS ->
                                requests.requestMatchers("/reports/**")
                                        .hasRole("ADMIN")
                                        .anyRequest()
                                        .permitAll();
                            case ALL_BUT_PUBLIC_ROUTES ->
                                requests.requestMatchers("/reports/**")
                                        .hasRole("ADMIN")
                                        .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses())
                                        .permitAll()
                                        .anyRequest()
                                        .authenticated();
                        }
                    })
                    .csrf(AbstractHttpConfigurer::disable)
                    .build();
        }

        /** Stands for a middleware that could answer in the handler's place, so it counts as a handler. */
        @Bean
        Middleware cache() {
            return Middleware.before(request -> {
                request.servletResponse().setHeader(CACHE, "asked");
                return null;
            });
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(this).addPathPatterns("/audit/**");
        }

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return request.getUserPrincipal() != null;
        }
    }

    public static class Pages {
        public ResponseEntity<String> home() {
            return ResponseEntity.ok("Pages::home");
        }

        public ResponseEntity<String> desk() {
            return ResponseEntity.ok("Pages::desk");
        }

        public ResponseEntity<String> missing() {
            return ResponseEntity.status(404).body("No such page");
        }
    }
}
