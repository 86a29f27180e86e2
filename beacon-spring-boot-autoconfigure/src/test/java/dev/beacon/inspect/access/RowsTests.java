package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.RouterError;
import dev.beacon.testing.TestApp;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Everything that answers a request has a row, which real requests bear out. */
class RowsTests {

    public static class Console extends HttpServlet {

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print("console");
        }
    }

    @ServerEndpoint("/chat/{room}")
    public static class Chat {}

    @ServerEndpoint("/ticker")
    public static class Ticker {}

    @RestController
    static class Reporting {

        @GetMapping(
                path = "/reports",
                params = "tag",
                headers = "X-Kind=daily",
                produces = {"text/plain", "text/csv"})
        String tagged() {
            return "";
        }

        @PostMapping("/bots/${bot.token}")
        void update() {}

        @GetMapping("/reports")
        String all() {
            return "";
        }
    }

    static class Lazily {

        static final AtomicInteger CREATED = new AtomicInteger();

        Lazily() {
            CREATED.incrementAndGet();
        }

        public String show() {
            return "lazy";
        }
    }

    static class Site {

        @Bean
        ServletRegistrationBean<Console> console() {
            return new ServletRegistrationBean<>(new Console(), "/console/*", "*.do");
        }

        @Bean
        ServletContextInitializer byCode() {
            return container -> container.addServlet("status", Console.class).addMapping("/status");
        }

        @Bean
        InitializingBean sockets(ServletContext container) {
            return () -> {
                var server = (ServerContainer) container.getAttribute(ServerContainer.class.getName());
                server.addEndpoint(Chat.class);
                server.addEndpoint(Ticker.class);
            };
        }

        @Bean
        RouterFunction<ServerResponse> hook() {
            return RouterFunctions.route(
                    RequestPredicates.POST("/hook")
                            .and(RequestPredicates.param("key", "sesame"))
                            .and(RequestPredicates.contentType(MediaType.TEXT_PLAIN, MediaType.APPLICATION_JSON)),
                    request -> ServerResponse.ok().build());
        }

        @Bean
        @Lazy
        Lazily lazily() {
            return new Lazily();
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http, @Value("${bot.token}") String token) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/css/private/**")
                            .hasRole("ADMIN")
                            .requestMatchers(
                                    "/console/**",
                                    "/ticker",
                                    "/css/**",
                                    "/*.js",
                                    "/actuator/health",
                                    "/shop/**",
                                    "/bots/" + token)
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    private static final String[] HANDSHAKE = {
        "Upgrade: websocket",
        "Connection: Upgrade",
        "Sec-WebSocket-Version: 12",
        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="
    };

    private static TestApp app;

    @BeforeAll
    static void start(@TempDir Path files) throws IOException {
        Files.createDirectories(files.resolve("css"));
        for (String name : List.of("css/site.css", "app.js", "notes.txt")) {
            Files.writeString(files.resolve(name), name);
        }
        app = TestApp.with(Site.class, Reporting.class)
                .security()
                .actuator()
                .properties("bot.token=sesame4711", "mail.password=reports")
                .properties("spring.web.resources.static-locations=" + files.toUri())
                .routes(router -> {
                    router.get("/lazy", "lazily::show");
                    router.group("/shop", shop -> shop.otherwise(RouterError.NOT_FOUND_ERROR, request -> "sold out"));
                    router.group("/shop/staff", staff -> staff.otherwise(request -> "no such page"))
                            .withAuth();
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SERVLET ANY /console/**          | ANYONE    | /console/login
            SERVLET ANY /status              | SIGNED_IN | /status
            SERVLET ANY /**/*.do             | ANYONE    | /css/x.do
            STATIC GET /css/**               | ANYONE    | /css/site.css
            STATIC GET /*.js                 | ANYONE    | /app.js
            STATIC GET /**                   | SIGNED_IN | /notes.txt
            FALLBACK ANY /shop/**            | ANYONE    | /shop/cake
            FALLBACK ANY /shop/staff/**      | SIGNED_IN | /shop/staff/rota
            ACTUATOR GET /actuator/health    | ANYONE    | /actuator/health
            ACTUATOR GET /actuator/health/** | SIGNED_IN | /actuator/health/ping
            """)
    void hasARow(String row, Endpoint.Audience audience, String url) {
        assertThat(app.router().getEndpoints())
                .filteredOn(endpoint -> row.equals(endpoint.getKind() + " " + endpoint))
                .map(Endpoint::getAudience)
                .containsExactly(audience);
        assertThat(app.get(url).status() == 403).isEqualTo(audience != Endpoint.Audience.ANYONE);
    }

    @Test
    void listsWebSocketEndpoints() {
        assertThat(app.router().getEndpoints())
                .filteredOn(endpoint -> endpoint.getKind() == Endpoint.Kind.WEBSOCKET)
                .map(endpoint -> endpoint + " " + endpoint.getHandler() + " " + endpoint.getAudience())
                .containsExactly("GET /chat/{room} Chat SIGNED_IN", "GET /ticker Ticker ANYONE");
        // The endpoint's answer to a version that it lacks shows that the request got there, and opens no socket.
        assertThat(app.get("/ticker", HANDSHAKE).status()).isEqualTo(426);
        assertThat(app.get("/chat/lobby", HANDSHAKE).status()).isEqualTo(403);
    }

    @Test
    void givesConditionsWithoutTheValuesThatCodeSupplied() throws NoSuchMethodException {
        app.context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .registerMapping(
                        RequestMappingInfo.paths("/registered")
                                .headers("X-Key=sesame")
                                .build(),
                        new Reporting(),
                        Reporting.class.getDeclaredMethod("all"));
        assertThat(app.router().getEndpoints())
                .map(endpoint -> endpoint + " " + endpoint.getConditions())
                .contains(
                        "GET /reports []",
                        "GET /reports [headers=X-Kind=daily, params=tag, produces=text/csv|text/plain]",
                        "POST /hook [consumes=application/json|text/plain, params=key=***]",
                        "ANY /registered [headers=X-Key=***]",
                        "ANY /shop/** [error=NOT_FOUND_ERROR]");
    }

    @Test
    void hidesASecretPropertyInAPath() {
        assertThat(Reports.audiences(app))
                .containsEntry("POST /bots/***", "ANYONE chain: permitAll")
                .containsKey("GET /reports");
        assertThat(Reports.audiences(app).toString()).doesNotContain("sesame");
    }

    @Test
    void createsNoHandler() {
        assertThat(Reports.audiences(app)).containsKey("GET /lazy");
        assertThat(Lazily.CREATED).hasValue(0);
    }
}
