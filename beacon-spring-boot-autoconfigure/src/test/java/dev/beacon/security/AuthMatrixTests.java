package dev.beacon.security;

import static dev.beacon.security.Users.ANONYMOUS;
import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.FirewalledRequest;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/** Crosses each way to declare a guarded route with each kind of caller and each spelling of the request. */
@Tag("slow")
class AuthMatrixTests {

    private static final String ADMIN = "hasRole('ADMIN')";
    private static final String HOST = "Host: admin.example.com";
    private static final AtomicInteger runs = new AtomicInteger();

    /** Each path, with the status that the right caller gets. Those under /ruled have only a URL rule. */
    private static final Map<String, Integer> PATHS = Map.ofEntries(
            Map.entry("/verb/page", 200),
            Map.entry("/verb/page.json", 200),
            Map.entry("/verb/slash/", 200),
            Map.entry("/verb/async", 200),
            Map.entry("/group/inner/page", 200),
            Map.entry("/domain/page", 200),
            Map.entry("/resource/photos", 200),
            Map.entry("/resource/photos/7", 200),
            Map.entry("/controller/get-report", 200),
            Map.entry("/actions/contacts", 200),
            Map.entry("/mount/page", 200),
            Map.entry("/redirect/page", 302),
            Map.entry("/view/page", 200),
            Map.entry("/fallback/missing", 404),
            Map.entry("/yaml/page", 200),
            Map.entry("/when/page", 200),
            Map.entry("/ruled/page", 200),
            Map.entry("/ruled/slash/", 200),
            Map.entry("/ruled/7/edit", 200));

    private static void routes(RouterDsl router) {
        Handler secret = request -> secret();
        // spotless:off
        router.any("/verb/page", secret).withName("page").withAuth(ADMIN)
            .variant("page", ".:format")
            .get("/verb/slash/", secret).withAuth(ADMIN)
            .get("/verb/async", request -> (Callable<String>) AuthMatrixTests::secret).withAuth(ADMIN)
            .group("/group", outer -> outer.group("/inner", inner -> inner.get("/page", secret))).withAuth(ADMIN)
            .domain("admin.example.com", admin -> admin.get("/domain/page", secret)).withAuth(ADMIN)
            .resource("/resource/photos", Photos.class).only("index", "show", "destroy").withAuth(ADMIN)
            .controller("/controller", Reports.class).withAuth(ADMIN)
            .actions("/actions", Site.class).withAuth(ADMIN)
            .group("/mount", group -> group.mount(Annotated.class)).withAuth(ADMIN)
            .redirect("/redirect/page", "/secret").withAuth(ADMIN)
            .view("/view/page", "secretView").withAuth(ADMIN)
            .group("/fallback", group -> group.otherwise(secret)).withAuth(ADMIN)
            .get("/when/page", secret).when("/when/page", "role:ADMIN")
            .get("/ruled/page", secret).get("/ruled/slash/", secret).get("/ruled/:id/edit", secret)
            .get("/open/forward", request -> new ModelAndView("forward:" + request.header("X-To")))
            .get("/open/dispatch", request -> {
                request.servletRequest().startAsync().dispatch(request.header("X-To"));
                request.servletResponse().setHeader("X-Dispatched", "yes");
                return null;
            })
            .get("/open/later", request -> {
                String view = "forward:" + request.header("X-To");
                return (Callable<ModelAndView>) () -> new ModelAndView(view);
            });
        // spotless:on
    }

    @ParameterizedTest
    @ValueSource(strings = {"redirect", "strict", "accept"})
    void onlyTheRightCallerReachesAGuardedHandler(String trailingSlash) {
        try (TestApp app = TestApp.with(Config.class, Users.class, Annotated.class, Reports.class)
                .security()
                .routes(AuthMatrixTests::routes)
                .properties(
                        "beacon.trailing-slash=" + trailingSlash,
                        "spring.mvc.hiddenmethod.filter.enabled=true",
                        "logging.level.org.apache=off",
                        "logging.level.org.springframework.web=error")
                .yaml("""
                        beacon:
                          routes:
                            - {get: /yaml/page, to: "Reports::getReport", auth: "hasRole('ADMIN')"}
                        """)
                .start()) {
            SoftAssertions softly = new SoftAssertions();
            for (boolean firewall : List.of(true, false)) {
                app.context().getBean(Firewall.class).on.set(firewall);
                PATHS.forEach((path, status) -> check(app, path, status, softly));
                softly.assertThat(app.get("/verb/page;x", as("admin")).status() == 400)
                        .as("firewall")
                        .isEqualTo(firewall);
            }
            assertThat(app.get("/verb/page/", as("admin")).status())
                    .isEqualTo(Map.of("redirect", 308, "strict", 404, "accept", 200)
                            .get(trailingSlash));
            assertThat(override(app, "/resource/photos/7", "DELETE", as("admin"))
                            .body())
                    .isEqualTo("secret");
            softly.assertAll();
        }
    }

    private static void check(TestApp app, String path, int status, SoftAssertions softly) {
        softly.assertThat(app.get(path, HOST, ANONYMOUS).status())
                .as("anonymous " + path)
                .isEqualTo(401);
        softly.assertThat(app.get(path, HOST, as("user")).status())
                .as("user " + path)
                .isEqualTo(403);
        softly.assertThat(app.get(path, HOST, as("admin")).status())
                .as("admin " + path)
                .isEqualTo(status);
        spellings(app, path).forEach((spelling, send) -> {
            softly.assertThat(reaches(send, ANONYMOUS))
                    .as("anonymous %s %s", spelling, path)
                    .isFalse();
            softly.assertThat(reaches(send, as("user")))
                    .as("user %s %s", spelling, path)
                    .isFalse();
            boolean reached = reaches(send, as("admin"));
            if (Set.of("plain", "encoded", "HEAD", "forward").contains(spelling)) {
                softly.assertThat(reached).as("admin %s %s", spelling, path).isTrue();
            }
        });
    }

    private static Map<String, Function<String, Response>> spellings(TestApp app, String path) {
        int second = path.indexOf('/', 1);
        Map<String, String> paths = new LinkedHashMap<>();
        paths.put("plain", path);
        paths.put("other slash", path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/");
        paths.put("leading //", "/" + path);
        paths.put("inner //", path.substring(0, second) + "/" + path.substring(second));
        paths.put("last ;x", path + ";x");
        paths.put("inner ;x", path.substring(0, second) + ";x" + path.substring(second));
        paths.put("slash and ;x", path + "/;x");
        paths.put("encoded", "/%" + Integer.toHexString(path.charAt(1)) + path.substring(2));
        paths.put("upper case", path.toUpperCase(Locale.ROOT));
        paths.put("..", "/open/.." + path);
        paths.put("encoded ..", "/open/%2e%2e" + path);
        paths.put(".", "/." + path);
        Map<String, Function<String, Response>> spellings = new LinkedHashMap<>();
        paths.forEach((name, target) -> spellings.put(name, caller -> app.get(target, HOST, caller)));
        spellings.put("HEAD", caller -> app.send("HEAD", path, null, HOST, caller));
        spellings.put("_method", caller -> override(app, path, "DELETE", caller));
        for (String way : List.of("forward", "dispatch", "later")) {
            spellings.put(way, caller -> app.get("/open/" + way, HOST, caller, "X-To: " + path));
        }
        spellings.put(
                "forward, other slash",
                caller -> app.get("/open/forward", HOST, caller, "X-To: " + paths.get("other slash")));
        return spellings;
    }

    private static Response override(TestApp app, String path, String method, String caller) {
        return app.send(
                "POST", path, "_method=" + method, HOST, caller, "Content-Type: application/x-www-form-urlencoded");
    }

    private static boolean reaches(Function<String, Response> send, String caller) {
        runs.set(0);
        Response response = send.apply(caller);
        return runs.get() > 0 || String.valueOf(response.header("Location")).contains("/secret");
    }

    private static String secret() {
        runs.incrementAndGet();
        return "secret";
    }

    static class Config {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(
                            requests -> requests.requestMatchers("/ruled/page", "/ruled/slash/", "/ruled/*/edit")
                                    .hasRole("ADMIN")
                                    .anyRequest()
                                    .permitAll())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        Firewall firewall() {
            return new Firewall();
        }

        @Bean
        View secretView() {
            return new View() {
                @Override
                public String getContentType() {
                    return "text/html";
                }

                @Override
                public void render(Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
                        throws IOException {
                    response.getWriter().write(secret());
                }
            };
        }
    }

    static class Firewall extends StrictHttpFirewall {

        final AtomicBoolean on = new AtomicBoolean();

        @Override
        public FirewalledRequest getFirewalledRequest(HttpServletRequest request) {
            return on.get()
                    ? super.getFirewalledRequest(request)
                    : new FirewalledRequest(request) {
                        @Override
                        public void reset() {}
                    };
        }
    }

    public static class Photos {
        public String index() {
            return secret();
        }

        public String show(String id) {
            return secret();
        }

        public String destroy(String id) {
            return secret();
        }
    }

    public static class Reports {
        public String getReport() {
            return secret();
        }
    }

    public static class Site {
        public String actionContacts() {
            return secret();
        }
    }

    @Controller
    public static class Annotated {
        @GetMapping("/page")
        @ResponseBody
        public String page() {
            return secret();
        }
    }
}
