package dev.beacon.declare.yaml;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.inspect.export.RouteExporter.Export;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import dev.beacon.testing.TestApp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.HandlerInterceptor;

/** One large table in Java, in a route file, in application.yml and as an export. */
class SameTableTests {

    private static List<String> expected;
    private static Export export;

    @BeforeAll
    static void compileTheJavaTable() {
        try (TestApp app = application().routes(SameTableTests::inJava).start()) {
            expected = describe(app);
            export = RouteExporter.export(table(app));
        }
        assertThat(expected).hasSizeGreaterThan(40);
    }

    private static void inJava(RouterDsl router) {
        Handler show = to(Pages::show);
        router.pattern("id", "int").type("year", "\\d{4}").type("tenant", "[a-z]{3,}");
        router.middleware("staff", "log", "auth");
        router.globals().withAttribute("app", "shop");
        router.get("/", show).withName("home");
        router.post("/verbs", show).put("/verbs", show).patch("/verbs", show).delete("/verbs", show);
        router.head("/verbs", show).options("/verbs", show).any("/any", show).on("/on", show);
        router.match(List.of("PROPFIND", "GET"), "/dav", show);
        router.get("/user/:id/:name(/:nickname)", show)
                .withName("user")
                .withWhere("name", "\\w{1,9}")
                .withWhere("nickname", "alpha", "Guest")
                .withDefault("zip", "010")
                .withDefault("word", "no")
                .withDefault("empty", "")
                .withAttribute("level", 3)
                .withAttribute("text", "3")
                .withAttribute("open", true)
                .withAttribute("tags", List.of("a", Map.of("b", "corner"), "${nested}"))
                .withAttribute("template", "\\${literal}")
                .withAttribute("unclosed", "${unclosed")
                .withAttribute("quote", "“so”")
                .withAttribute("lines", "a\nb\n");
        router.variant("user", "/as.:format")
                .withName("user.as")
                .withMethods("POST")
                .withWhere("format", "json|xml")
                .withoutAuth();
        router.get("/archive/{y:year}", show).wildcard("rest");
        router.get("/corner/gâteau\\:now", show);
        router.get("/gone", show).withName("gone").remove("gone");
        router.redirect("/people/:id", "/user/:id/unknown", 301);
        router.redirect("/start", "home").withMethods("GET");
        router.view("/about", "pages/about").withCors("https://a.example", "https://*.b.example");
        router.view("/contact", "pages/contact").withMethods("GET", "POST").withMiddleware("throttle:5/1m");
        router.group("/admin", SameTableTests::adminInJava)
                .withName("admin.")
                .withSecure(true)
                .withAuth("hasRole('ADMIN')")
                .withMiddleware("log", "audit")
                .withCors(adminCors());
        router.controller("/tools", Tools.class)
                .withMethods("PUT")
                .withName("tools")
                .except("actionContacts");
        router.actions("/do", Tools.class);
        Routes pages = inner -> inner.get("page", "show").otherwise("other");
        router.domain(
                        "{account:tenant}.example.com",
                        host -> host.group("/:lang", group -> group.prefix("the", the -> the.suffix(".html", pages))))
                .withController(Pages.class)
                .withWhere("lang", "en|fr");
        router.group(near -> near.get("/near", "pages::other").otherwise("pages::other"))
                .withNamespace("dev.beacon.declare.yaml");
        router.otherwise(show).withAuth().withMiddleware("log");
        router.when("/admin/**", List.of("log", "auth"), "POST", "PUT");
    }

    private static void adminInJava(RouterDsl admin) {
        Handler show = to(Pages::show);
        admin.resource("/photos", Photos.class)
                .except("edit")
                .action("destroy", destroy -> destroy.withAuth("#id != '1'").withName("purge"));
        admin.apiResource("/albums", Photos.class, "album")
                .only("index", "show")
                .withoutMiddleware("audit");
        admin.get("/health", show).withoutAuth().withoutAnyMiddleware().withSecure(false);
        admin.group(own -> own.get("/own", to(Pages::guarded)).withAuth("pages::allows"))
                .withoutAuth();
        admin.get("~/(a|b)/(?<n>\\d+)", to(Pages::guarded)).withMiddleware("role:A,B");
        admin.mount(Annotated.class).action("list", list -> list.withMiddleware("staff"));
        admin.otherwise(show);
        admin.otherwise(RouterError.AUTH_ERROR, to(Pages::other)).withoutAuth();
    }

    private static CorsConfiguration adminCors() {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOrigin("https://admin.example");
        cors.addAllowedOriginPattern("https://*.admin.example:[80,81]");
        cors.setAllowedMethods(List.of("GET"));
        cors.setAllowedHeaders(List.of("X-A", "X-B"));
        cors.addExposedHeader("X-C");
        cors.setAllowCredentials(true);
        cors.setAllowPrivateNetwork(false);
        cors.setMaxAge(1800L);
        return cors;
    }

    @Test
    void aRouteFileGivesTheSameTable() {
        try (TestApp app = application()
                .properties("beacon.files=classpath:yaml/large.yml")
                .start()) {
            assertThat(describe(app)).containsExactlyElementsOf(expected);
        }
    }

    @Test
    void applicationYmlGivesTheSameTable() {
        try (TestApp app = application()
                .yaml("beacon:\n" + Fixtures.resource("/yaml/large.yml").indent(2))
                .start()) {
            assertThat(describe(app)).containsExactlyElementsOf(expected);
        }
    }

    @Test
    void theExportGivesTheSameTable(@TempDir Path folder) {
        assertThat(export.leftOut()).isEmpty();
        Path file = Fixtures.write(folder.resolve("export.yml"), export.yaml());

        try (TestApp app = application().properties("beacon.files=file:" + file).start()) {
            assertThat(describe(app)).containsExactlyElementsOf(expected);
            String signedIn = "Authorization: Basic " + HttpHeaders.encodeBasicAuth("user", "test", null);
            assertThat(app.get("/notes", signedIn).status())
                    .as("the mounted method's old URL")
                    .isEqualTo(404);
        }
    }

    private static TestApp.Builder application() {
        return TestApp.with(Beans.class)
                .security()
                .properties("shop.name=corner", "spring.security.user.password=test");
    }

    private static RouteTable table(TestApp app) {
        return app.context().getBean(LiveTable.class).current();
    }

    private static List<String> describe(TestApp app) {
        RouteTable table = table(app);
        List<String> lines = new ArrayList<>();
        table.routes().forEach(route -> lines.add(describe(route)));
        for (Fallback fallback : table.fallbacks()) {
            lines.add(fallback.error() + " " + describe(fallback.route()));
        }
        table.whens()
                .forEach(when -> lines.add(when.pattern() + " " + when.methods() + " "
                        + when.chain().middleware() + " " + when.chain().auth()));
        lines.add("Answers the rest: " + app.router().go("/nothing").getCallback());
        return lines;
    }

    private static String describe(CompiledRoute route) {
        CorsConfiguration cors = route.cors();
        return Arrays.asList(
                        Fixtures.describe(route),
                        route.handler().isMounted(),
                        new TreeMap<>(route.getAttributes())
                                .values().stream()
                                        .map(value -> value instanceof String)
                                        .toList(),
                        route.pattern().parameters().stream()
                                .map(parameter -> parameter.name() + " " + parameter.defaultReplacesInvalid() + " "
                                        + (parameter.constraint() == null
                                                ? ""
                                                : parameter.constraint().regex()))
                                .sorted()
                                .toList(),
                        cors == null
                                ? null
                                : Arrays.asList(
                                        cors.getAllowedOrigins(),
                                        cors.getAllowedOriginPatterns(),
                                        cors.getAllowedMethods(),
                                        cors.getAllowedHeaders(),
                                        cors.getExposedHeaders(),
                                        cors.getAllowCredentials(),
                                        cors.getAllowPrivateNetwork(),
                                        cors.getMaxAge()))
                .toString();
    }

    static class Beans {

        @Bean
        Pages pages() {
            return new Pages();
        }

        @Bean
        Photos photos() {
            return new Photos();
        }

        @Bean
        Tools tools() {
            return new Tools();
        }

        @Bean
        Annotated annotated() {
            return new Annotated();
        }

        @Bean
        HandlerInterceptor audit() {
            return new HandlerInterceptor() {};
        }
    }

    public static class Pages {

        public void show() {}

        public void other() {}

        public void guarded() {}

        public boolean allows() {
            return true;
        }
    }

    public static class Photos {

        public void index() {}

        public void create() {}

        public void store() {}

        public void show() {}

        public void update() {}

        public void destroy() {}
    }

    public static class Tools {

        public void index() {}

        public void postReport() {}

        public void actionContacts() {}
    }

    @RestController
    @RequestMapping("/notes")
    public static class Annotated {

        @GetMapping({"", "/all"})
        public void list() {}

        @PostMapping(path = "/{id}", consumes = "application/json", name = "note")
        public void save() {}
    }
}
