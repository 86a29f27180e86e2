package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.JsonPath;
import dev.beacon.Route;
import dev.beacon.RouteMistake;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.web.accept.ApiVersionDeprecationHandler;
import org.springframework.web.accept.SemanticApiVersionParser;
import org.springframework.web.accept.StandardApiVersionDeprecationHandler;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** What an application has taught Spring's mapping still holds once its controllers are mounted. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class MountedAsBeforeTests {

    /** Each request is a method, a path and headers. Returns the statuses and bodies, which must be Spring's. */
    private static List<String> sameAnswers(
            List<Class<?>> sources, String prefix, List<String> properties, String... requests) {
        List<List<Object>> expected;
        try (TestApp spring = start(sources, properties, router -> {})) {
            expected = answers(spring, "", requests);
        }
        List<String> checked = new ArrayList<>();
        try (TestApp mounted = start(
                sources,
                properties,
                router -> router.group(prefix, scope -> scope.mount(sources.get(0)))
                        .withAuth(request -> checked.add("")))) {
            assertThat(answers(mounted, prefix, requests)).isEqualTo(expected);
        }
        assertThat(checked).hasSize((int) expected.stream()
                .filter(answer -> answer.get(0).toString().matches("200 .+"))
                .count());
        return expected.stream().map(answer -> answer.get(0).toString()).toList();
    }

    private static TestApp start(List<Class<?>> sources, List<String> properties, Routes routes) {
        return TestApp.with(sources.toArray(Class<?>[]::new))
                .properties(properties.toArray(String[]::new))
                .properties("logging.level.org.springframework.web=error")
                .routes(routes)
                .start();
    }

    private static List<List<Object>> answers(TestApp app, String prefix, String... requests) {
        List<List<Object>> answers = new ArrayList<>();
        for (String request : requests) {
            String[] parts = request.split(" \\| ", -1);
            String[] line = parts[0].split(" ", -1);
            Response response = app.send(
                    line[0], prefix + line[1], null, Stream.of(parts).skip(1).toArray(String[]::new));
            answers.add(List.of(
                    response.status() + (response.status() == 200 ? " " + response.body() : ""),
                    Stream.of(
                                    "Link",
                                    "Accept",
                                    "Accept-Patch",
                                    "X-Chain",
                                    "Access-Control-Allow-Origin",
                                    "Content-Type")
                            .map(response::header)
                            .toList()));
        }
        return answers;
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/moved"})
    void apiVersions(String prefix) {
        assertThat(sameAnswers(
                        List.of(Versioned.class, Deprecations.class),
                        prefix,
                        List.of("spring.mvc.apiversion.use.header=V", "spring.mvc.apiversion.supported=1.5,3"),
                        "GET /users | V: 1",
                        "GET /users | V: 1.5",
                        "GET /users | V: 2",
                        "GET /users | V: 3",
                        "GET /users | V: 9",
                        "GET /users",
                        "GET /any | V: 1",
                        "GET /any"))
                .containsExactly("200 first", "400", "200 2.0.0", "200 3.0.0", "400", "400", "200 any", "400");
    }

    @Test
    void aCustomCondition() {
        String prefix = "";
        assertThat(sameAnswers(
                        List.of(Items.class, CustomCondition.class),
                        prefix,
                        List.of(),
                        "GET /items/7",
                        "GET /items/7 | X-Beta: 1"))
                .containsExactly("404", "200 item 7");
    }

    @Test
    void aMappingThatChoosesAndServesInItsOwnWay() {
        assertThat(sameAnswers(
                        List.of(Items.class, OwnWay.class),
                        "",
                        List.of(),
                        "GET /items/7",
                        "GET /items/7 | X-Hide: 1",
                        "GET /items/7 | Origin: https://example.com",
                        "GET /items/7 | Origin: https://example.org",
                        "PUT /items/7"))
                .containsExactly("200 item 7", "404", "200 item 7", "403", "405");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/moved"})
    void antPatterns(String prefix) {
        assertThat(sameAnswers(
                        List.of(Items.class, Ant.class),
                        prefix,
                        List.of(),
                        "GET /items/7",
                        "POST /items | Content-Type: text/plain",
                        "POST /items | Content-Type: application/json"))
                .containsExactly("200 item 7", "415", "200 saved");
    }

    @Test
    void aParserThatIgnoresCase() {
        assertThat(sameAnswers(List.of(Items.class, AnyCase.class), "", List.of(), "GET /ITEMS/a"))
                .containsExactly("200 item a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/moved"})
    void aRefusalDoesNotReachTheControllersExceptionHandler(String prefix) {
        assertThat(sameAnswers(
                        List.of(Items.class),
                        prefix,
                        List.of(),
                        "POST /items | Content-Type: text/plain",
                        "DELETE /items"))
                .containsExactly("415", "405");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/moved"})
    void anAsyncResultIsOfTheTypeThatTheMethodProduces(String prefix) {
        assertThat(sameAnswers(
                        List.of(Later.class),
                        prefix,
                        List.of(),
                        "GET /later/a/b",
                        "GET /later/a/b | Accept: text/html, text/*"))
                .containsOnly("200 /a/b");
    }

    @Test
    void springStillKnowsAMethodThatStaysInPlace() {
        try (TestApp app = start(
                List.of(Items.class),
                List.of(),
                router -> router.mount(Items.class).except("save"))) {
            assertThat(app.context()
                            .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                            .getHandlerMethodsForMappingName("items"))
                    .hasSize(2);
            assertThat(app.router().getRoutes()).singleElement().matches(route -> route.getName() == null);
        }
    }

    @Test
    void linksMetricsAndTheActuatorSeeWhatTheySaw() {
        List<List<Object>> seen = new ArrayList<>();
        for (Routes routes : List.<Routes>of(router -> {}, router -> router.mount(Links.class))) {
            try (TestApp app = TestApp.with(Links.class)
                    .actuator()
                    .properties("management.endpoints.web.exposure.include=mappings")
                    .routes(routes)
                    .start()) {
                assertThat(app.get("/links/7", "Host: example.com").body())
                        .isEqualTo("http://example.com/links/8 /links/9");
                MeterRegistry meters = app.context().getBean(MeterRegistry.class);
                await().until(() -> meters.find("http.server.requests")
                                .tag("uri", "/links/{id:\\d+}")
                                .timer()
                        != null);
                seen.add(JsonPath.read(
                        app.get("/actuator/mappings").body(), "$..dispatcherServlet[?(@.handler =~ /.*Links#.*/)]"));
            }
        }
        assertThat(seen.get(1)).hasSize(1).isEqualTo(seen.get(0));
    }

    @Test
    void aNameThatTwoMethodsShareNamesNoRoute() {
        Router router = TestRouter.of(routes -> routes.mount(Awkward.class).except("dollar"));

        assertThat(router.getRoutes()).hasSize(2).allMatch(route -> route.getName() == null);
    }

    @Test
    void aMethodThatIsLeftOutCannotFailTheStart() {
        assertThat(TestApp.with(Awkward.class)
                        .routes(router -> router.mount(Awkward.class))
                        .failure())
                .hasMessageContaining("$id");

        try (TestApp app = start(
                List.of(Awkward.class),
                List.of(),
                router -> router.mount(Awkward.class).except("dollar", "two"))) {
            assertThat(app.router().getRoutes()).extracting(Route::getPath).containsExactly("/one");
            assertThat(app.get("/dollar/7").body()).isEqualTo("7");
        }
    }

    @Test
    void methodsThatOnlyConditionsTellApartDifferInAuthOnlyOnPurpose() {
        TestApp.Builder unmarked = TestApp.with(Versioned.class)
                .properties("spring.mvc.apiversion.use.header=V")
                .routes(router ->
                        router.mount(Versioned.class).action("first", first -> first.withAuth(request -> false)));

        assertThat(unmarked.failure().getMistakes())
                .extracting(RouteMistake::problem)
                .singleElement()
                .asString()
                .startsWith("Versioned::later has no check at GET /users, while Versioned::first");
    }

    @RestController
    @RequestMapping(path = "/items", name = "items")
    static class Items {

        @GetMapping("/{id}")
        String show(@PathVariable String id) {
            return "item " + id;
        }

        @PostMapping(consumes = "application/json")
        String save() {
            return "saved";
        }

        @ExceptionHandler(Exception.class)
        String failed() {
            return "failed";
        }
    }

    @RestController
    static class Links {

        @GetMapping(path = "/links/{id:\\d+}", name = "link", produces = "text/plain")
        String next(@PathVariable int id) {
            return MvcUriComponentsBuilder.fromMethodName(Links.class, "next", id + 1)
                            .toUriString() + " "
                    + MvcUriComponentsBuilder.fromMappingName("link")
                            .arg(0, id + 2)
                            .build();
        }
    }

    @RestController
    static class Awkward {

        @GetMapping(path = "/one", name = "same")
        String one() {
            return "one";
        }

        @GetMapping(path = "/two", name = "same")
        String two() {
            return "two";
        }

        @GetMapping("/dollar/{$id}")
        String dollar(@PathVariable("$id") String id) {
            return id;
        }
    }

    @RestController
    static class Later {

        @GetMapping(path = "/later/{*rest}", produces = "text/csv")
        Callable<String> later(@PathVariable String rest) {
            return () -> rest;
        }
    }

    @RestController
    static class Versioned {

        @GetMapping(path = "/users", version = "1")
        String first() {
            return "first";
        }

        @GetMapping(path = "/users", version = "2+")
        String later(SemanticApiVersionParser.Version version) {
            return version.toString();
        }

        @GetMapping("/any")
        String any() {
            return "any";
        }
    }

    static class Deprecations {

        @Bean
        ApiVersionDeprecationHandler deprecations() {
            StandardApiVersionDeprecationHandler handler = new StandardApiVersionDeprecationHandler();
            handler.configureVersion("1").setDeprecationLink(URI.create("https://example.com/v2"));
            return handler;
        }
    }

    static class CustomCondition implements WebMvcRegistrations {

        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new RequestMappingHandlerMapping() {
                @Override
                protected RequestCondition<?> getCustomTypeCondition(Class<?> type) {
                    return type == Items.class ? new HeadersRequestCondition("X-Beta") : null;
                }
            };
        }
    }

    static class OwnWay implements WebMvcRegistrations, HandlerInterceptor {

        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new RequestMappingHandlerMapping() {
                @Override
                protected HandlerMethod lookupHandlerMethod(String path, HttpServletRequest request) throws Exception {
                    return request.getHeader("X-Hide") != null ? null : super.lookupHandlerMethod(path, request);
                }

                @Override
                protected HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
                    HandlerExecutionChain chain = super.getHandlerExecutionChain(handler, request);
                    chain.addInterceptor(OwnWay.this);
                    return chain;
                }

                @Override
                protected CorsConfiguration initCorsConfiguration(
                        Object handler, Method method, RequestMappingInfo info) {
                    CorsConfiguration cors = new CorsConfiguration();
                    cors.addAllowedOrigin("https://example.com");
                    return cors;
                }
            };
        }

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            response.setHeader("X-Chain", "own");
            return true;
        }
    }

    static class Ant implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setPatternParser(null);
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

    @Test
    void goGivesSpringsAnswers() {
        try (TestApp app = start(List.of(Items.class), List.of(), routes -> routes.mount(Items.class))) {
            Router router = app.router();
            assertThat(router.go("POST", "/items", Map.of("Content-Type", "application/json"))
                            .isFound())
                    .isTrue();
            assertThat(router.go("POST", "/items", Map.of("Content-Type", "text/plain"))
                            .getStatus())
                    .isEqualTo(415);
            assertThat(router.go("DELETE", "/items").getError()).isEqualTo(RouterError.METHOD_NOT_ALLOWED);
            assertThat(router.go("OPTIONS", "/items").getAllowedMethods()).contains("POST");
        }
    }
}
