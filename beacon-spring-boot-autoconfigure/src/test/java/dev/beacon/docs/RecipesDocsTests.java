package dev.beacon.docs;

import static dev.beacon.Handler.to;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.HtmlUtils;

/** The recipes of {@code docs/recipes.md}, together in one application behind Spring Security. */
class RecipesDocsTests {

    private static final String SITE = "https://example.com";
    private static final String HTML = "Accept: text/html";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Security.class, Maintenance.class)
                .security()
                .properties(
                        "beacon.base-url=" + SITE,
                        "beacon.signing.keys=" + "k".repeat(32),
                        "spring.web.resources.static-locations=classpath:/spa/static/")
                .routes(RecipesDocsTests::routes)
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    // spotless:off
    private static void routes(RouterDsl router) {
        router.get("/events/{event:slug}", to(EventPages::show))
            .withName("event")
            .withBinding("event", to(Events::findBySlug), "slug")
            .withoutAuth();

        router.group("/invitations/{guest}", invitation -> {
            invitation.get("/", to(Invitations::show)).withName("show");
            invitation.post("/answer", to(Invitations::answer)).withName("answer");
        }).withName("invitation.").withMiddleware("signed");

        router.spa("/", "/index.html").withoutAuth();
        router.group("/api", api -> {
            api.get("/orders/{id:int}", to(Orders::show));
            api.otherwise(request -> ProblemDetail.forStatus(request.match().getStatus()));
        }).withAuth();

        router.globals().withMiddleware(Maintenance.class);
        router.group("/maintenance", maintenance -> {
            maintenance.post("/begin", to(Maintenance::begin));
            maintenance.post("/end", to(Maintenance::end));
        }).withAuth("hasRole('ADMIN')").withoutMiddleware(Maintenance.class);

        router.group(old -> {
            old.redirect("/calendar/{event}", "event", 301);
            old.redirect("/event.php", "event", 301).withQuery("event");
            old.redirect("/blog/{*page}", "https://blog.example.com/{*page}", 301);
            old.get("/guestbook", request -> ResponseEntity.status(410).build());
        }).withoutAuth();

        router.get("/login", request -> "A route").withoutAuth();
        router.post("/logout", request -> "A route").withoutAuth();
    }

    record Invitations(Router router) {

        ModelAndView show(String guest) {
            String answer = router.signedUrl("invitation.answer", Map.of("guest", guest), Duration.ofHours(1));
            return new ModelAndView("recipes/invitation", Map.of("answer", answer));
        }

        String answer(String guest, @RequestParam boolean coming) {
            return guest + (coming ? " is coming" : " is not coming");
        }
    }

    @Component
    static class Maintenance implements Middleware.Before {

        private volatile boolean closed;

        @Override
        public Object before(RouteRequest request) {
            return closed ? ResponseEntity.status(503).header("Retry-After", "600").body("Back soon") : null;
        }

        void begin() {
            closed = true;
        }

        void end() {
            closed = false;
        }
    }

    static class Security {

        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http
                .authorizeHttpRequests(requests -> requests
                    .dispatcherTypeMatchers(DispatcherType.ERROR).permitAll()
                    .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses()).permitAll()
                    .requestMatchers(BeaconSecurity.named("invitation.*")).permitAll()
                    .anyRequest().authenticated())
                .formLogin(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                User.withUsername("ann").password("{noop}ann").roles("USER").build(),
                User.withUsername("admin").password("{noop}admin").roles("ADMIN").build());
        }
    }
    // spotless:on

    record Event(String slug, String title) {}

    static class Events {

        Optional<Event> findBySlug(String slug) {
            return Optional.of(new Event("summer-fair", "Summer fair"))
                    .filter(event -> event.slug().equals(slug));
        }
    }

    static class EventPages {

        String show(Event event) {
            return event.title();
        }
    }

    static class Orders {

        Map<String, Long> show(long id) {
            return Map.of("id", id);
        }
    }

    @Test
    void aSlugLeadsToItsObjectAndBack() {
        assertThat(app.router().url("event", Map.of("event", new Event("summer-fair", "Summer fair"))))
                .isEqualTo("/events/summer-fair");
        assertThat(app.get("/events/summer-fair").body()).isEqualTo("Summer fair");
        assertThat(app.get("/events/winter-fair").status()).isEqualTo(404);
    }

    @Test
    void aSignedPagePostsToASignedLinkOfItsOwn() {
        String link = app.router()
                .signedUrl("invitation.show", Map.of("guest", "ada"), Duration.ofDays(7))
                .replace(SITE, "");
        Response page = app.get(link);
        String action = find("action=\"(.*?)\"", page).replace(SITE, "");

        assertThat(post(action, page, "coming=true").body()).isEqualTo("ada is coming");
        assertThat(post(action.replace("/ada/", "/bob/"), page, "coming=true").status())
                .isEqualTo(403);
        assertThat(post(link.replace("?", "/answer?"), page, "coming=true").status())
                .isEqualTo(403);
        assertThat(app.get("/invitations/ada").status()).isEqualTo(403);
    }

    @Test
    void theSpaIsPublicAndItsApiIsNot() {
        Response deepLink = app.get("/orders/7", HTML);
        assertThat(deepLink.status()).isEqualTo(200);
        assertThat(deepLink.body()).contains("<script");

        assertThat(app.get("/api/orders/7", "Accept: application/json").status())
                .isEqualTo(401);
        assertThat(app.get("/api/orders/7", as("ann")).body()).isEqualTo("{\"id\":7}");

        Response unknown = app.get("/api/nothing", as("ann"), "Accept: text/html, */*");
        assertThat(unknown.status()).isEqualTo(404);
        assertThat(unknown.body()).contains("Not Found").doesNotContain("<script");
    }

    @Test
    void anAdminClosesTheSiteAndOpensItAgain() {
        assertThat(switchMaintenance("begin", "ann").status()).isEqualTo(403);
        assertThat(switchMaintenance("begin", "admin").status()).isEqualTo(200);
        try {
            Response closed = app.get("/events/summer-fair");
            assertThat(closed.status()).isEqualTo(503);
            assertThat(closed.header("Retry-After")).isEqualTo("600");
            assertThat(app.get("/orders/7", HTML).status()).isEqualTo(503);
            assertThat(app.get("/index.html", as("ann")).status()).isEqualTo(200);
        } finally {
            switchMaintenance("end", "admin");
        }
        assertThat(app.get("/events/summer-fair").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "/calendar/summer-fair?ref=mail, 301, /events/summer-fair?ref=mail",
        "/event.php?event=summer-fair, 301, /events/summer-fair",
        "/blog/2024/hello, 301, https://blog.example.com/2024/hello",
        "/guestbook, 410,"
    })
    void oldUrls(String target, int status, String location) {
        Response response = app.get(target);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Location")).isEqualTo(location);
    }

    @Test
    void springSecurityAnswersLoginAndLogoutBeforeAnyRoute() {
        Response login = app.get("/login");
        assertThat(login.body()).contains("Please sign in");
        assertThat(post("/logout", login, "", HTML).header("Location")).endsWith("/login?logout");
    }

    private static Response switchMaintenance(String step, String user) {
        return post("/maintenance/" + step, app.get("/login"), "", as(user));
    }

    /** Posts as a browser would from that page: with its session and its CSRF token. */
    private static Response post(String target, Response page, String fields) {
        return post(target, page, fields, "Accept: */*");
    }

    private static Response post(String target, Response page, String fields, String header) {
        String token = find("name=\"_csrf\"[^>]* value=\"(.*?)\"", page);
        String session = "Cookie: " + page.header("Set-Cookie").replaceFirst(";.*", "");
        return app.send("POST", target, "_csrf=" + token + "&" + fields, FORM, session, header);
    }

    private static String find(String regex, Response page) {
        var matcher = Pattern.compile(regex).matcher(page.body());
        assertThat(matcher.find()).as("%s in %s", regex, page).isTrue();
        return HtmlUtils.htmlUnescape(matcher.group(1));
    }

    private static String as(String user) {
        return "Authorization: Basic " + HttpHeaders.encodeBasicAuth(user, user, UTF_8);
    }
}
