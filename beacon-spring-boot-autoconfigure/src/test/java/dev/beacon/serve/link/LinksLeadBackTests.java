package dev.beacon.serve.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.text.ParseException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.format.Formatter;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A link leads to its own route, whose handler reads the values that the link was made of. */
class LinksLeadBackTests {

    record Sku(int shelf, int place) {}

    enum Size {
        EXTRA_LARGE
    }

    enum Colour {
        RED {
            @Override
            public String toString() {
                return "a warm red";
            }
        }
    }

    static class SkuFormatter implements Formatter<Sku> {

        @Override
        public String print(Sku sku, Locale locale) {
            return sku.shelf() + "-" + sku.place();
        }

        @Override
        public Sku parse(String text, Locale locale) throws ParseException {
            String[] parts = text.split("-", -1);
            return new Sku(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
        }
    }

    static class Formats implements WebMvcConfigurer {

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addFormatter(new SkuFormatter());
            registry.addConverter(Size.class, String.class, size -> "xl");
            registry.addConverter(
                    String.class,
                    Size.class,
                    text -> Map.of("xl", Size.EXTRA_LARGE).get(text));
            registry.addConverter(
                    YearMonth.class, String.class, month -> month.toString().replace("-", ""));
            registry.addConverter(
                    String.class,
                    YearMonth.class,
                    text -> YearMonth.of(Integer.parseInt(text) / 100, Integer.parseInt(text) % 100));
        }
    }

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Formats.class)
                .routes(router -> Stream.of(
                                Sku.class, Size.class, Colour.class, YearMonth.class, LocalDate.class, Long.class)
                        .forEach(type -> router.get(
                                        "/" + type.getSimpleName() + "/:value",
                                        request -> String.valueOf(request.param("value", type)))
                                .withName(type.getSimpleName())))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    static Stream<Arguments> values() {
        return Stream.of(
                Arguments.of("Sku", new Sku(3, 14), "3-14"),
                Arguments.of("Size", Size.EXTRA_LARGE, "xl"),
                Arguments.of("Colour", Colour.RED, "RED"),
                Arguments.of("YearMonth", YearMonth.of(2026, 5), "202605"),
                Arguments.of("LocalDate", LocalDate.of(1926, 12, 25), "1926-12-25"),
                Arguments.of("Long", 1_000_000L, "1000000"));
    }

    @ParameterizedTest
    @MethodSource("values")
    void writesWhatTheHandlerReads(String route, Object value, String text) {
        String url = app.router().url(route, Map.of("value", value));
        assertThat(url).isEqualTo("/" + route + "/" + text);
        assertThat(app.get(url).body()).isEqualTo(value.toString());
    }

    @Test
    void convertsTheQueryAndTheItemsOfAList() {
        assertThat(app.router().url("Long", Map.of("value", 1, "sku", List.of(new Sku(1, 2), new Sku(3, 4)))))
                .isEqualTo("/Long/1?sku=1-2&sku=3-4");
    }

    @Test
    void refusesAUrlThatAnotherRouteTakes() {
        Router router = TestRouter.of(routes -> routes.get("/users/:id", "Users::show")
                .withName("user")
                .get("/users/new", "Users::create")
                .any("/files/*path", "Files::read")
                .withName("file")
                .get("/files/:name/history", "Files::history")
                .domain(
                        ":shop.example.com",
                        shops -> shops.get("/", "Shops::home").withName("shop"))
                .domain("www.example.com", site -> site.get("/", "Site::home")));
        assertThat(router.url("user", Map.of("id", "old"))).isEqualTo("/users/old");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.url("user", Map.of("id", "new")))
                .withMessageStartingWith(
                        "No URL for the route 'user' (/users/:id). '/users/new' leads to GET /users/new (LinksLeadBackTests.java:");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.url("file", Map.of("path", "a/history")))
                .withMessageContaining("/files/:name/history");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.url("shop", Map.of("shop", "www")))
                .withMessageContaining("www.example.com/");
    }

    @Test
    void makesAUrlThatAnotherRouteTakesOnlyForOtherMethods() {
        Router router = TestRouter.of(routes -> routes.delete("/users/:id", "Users::destroy")
                .withName("destroy")
                .get("/users/new", "Users::create")
                .get("/login", "Login::form")
                .on("/login", "Login::submit")
                .withName("login"));
        assertThat(router.url("destroy", Map.of("id", "new"))).isEqualTo("/users/new");
        assertThat(router.url("login")).isEqualTo("/login");
    }
}
