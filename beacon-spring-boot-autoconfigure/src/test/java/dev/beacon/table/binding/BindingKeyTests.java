package dev.beacon.table.binding;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteSpec;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.inspect.ShownOptions;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.annotation.Id;
import org.springframework.data.keyvalue.repository.KeyValueRepository;
import org.springframework.data.map.repository.config.EnableMapRepositories;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.format.FormatterRegistry;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A binding works both ways: a link that is given an object leads to that object, or is refused. */
class BindingKeyTests {

    private static final Organiser ACME = new Organiser(1L, "acme");
    private static final Event FAIR = new Event(7L, "fair", 3, "acme");
    private static final Venue HALL = new Venue("h1", "hall");

    private static TestApp app;

    public record Organiser(@Id Long id, String slug) {}

    public record Event(@Id Long id, String slug, int number, String organiser) {}

    public record Venue(@Id String code, String slug) {}

    public record Tag(@Id Long id, String label) {}

    record EventSummary(String slug) {}

    interface Organisers extends KeyValueRepository<Organiser, Long> {

        Optional<Organiser> findBySlug(String slug);
    }

    interface Events extends KeyValueRepository<Event, Long> {

        Optional<Event> findBySlug(String slug);

        Optional<Event> findByNumber(int wanted);

        Optional<Event> findByOrganiserAndSlug(String organiser, String slug);
    }

    interface Venues extends KeyValueRepository<Venue, String> {

        Optional<Venue> findBySlug(String slug);

        Optional<Venue> findByCode(String code);
    }

    interface Tags extends KeyValueRepository<Tag, Long> {

        Optional<Tag> findByLabel(String label);
    }

    record Find(Events events) {

        Optional<Event> within(Organiser organiser, String slug) {
            return events.findByOrganiserAndSlug(organiser.slug(), slug);
        }

        Optional<Event> event(long event) {
            return events.findById(event);
        }

        Optional<Event> named(String event) {
            return events.findBySlug(event);
        }

        Optional<Event> numbered(long number) {
            return events.findByNumber((int) number);
        }

        Optional<Event> unclear(String one, String other) {
            return events.findByOrganiserAndSlug(one, other);
        }
    }

    @Controller
    static class Pages {

        @ResponseBody
        String show(Event event) {
            return "event " + event.id();
        }

        String takesNothing() {
            return "pages/organiser";
        }

        String takesText(String organiser) {
            return "pages/organiser";
        }
    }

    @EnableSpringDataWebSupport
    @EnableMapRepositories(considerNestedRepositories = true, basePackageClasses = BindingKeyTests.class)
    static class Data implements WebMvcConfigurer {

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(Tag.class, String.class, Tag::label);
        }
    }

    private static void routes(RouterDsl router) {
        BiConsumer<String, Handler> event = (name, finder) ->
                router.get("/" + name + "/:it", request -> "").withName(name).withBinding("it", finder);
        event.accept("byId", to(Events::findById));
        event.accept("ownId", to(Find::event));
        event.accept("noKey", to(Events::findBySlug));
        event.accept("ownSlug", to(Find::named));
        event.accept("byNumber", to(Events::findByNumber));
        event.accept("ownNumber", to(Find::numbered));
        event.accept("lambda", request -> FAIR);
        event.accept("venue", to(Venues::findBySlug));
        event.accept("code", to(Venues::findByCode));
        event.accept("tag", to(Tags::findByLabel));
        router.get("/slug(/:it)", request -> "").withName("slug").withBinding("it", to(Events::findBySlug), "slug");
        router.get("/keyed/:it", request -> "").withName("keyed").withBinding("it", request -> FAIR, "number");
        router.domain(":it.test", site -> site.get("/", request -> "").withName("host"))
                .withBinding("it", to(Events::findBySlug), "slug");
        router.get("/text/:organiser/:event", to(Pages::show))
                .withBinding("event", to(Events::findByOrganiserAndSlug), "slug");
        router.group("/of/:organiser", own -> {
                    own.get("/events/:event", to(Pages::show))
                            .withName("event")
                            .withBinding("event", to(Find::within), "slug");
                    own.get("/nothing", to(Pages::takesNothing));
                    own.get("/text", to(Pages::takesText));
                    own.otherwise(to(Pages::takesNothing));
                })
                .withBinding("organiser", to(Organisers::findBySlug), "slug");
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(Data.class)
                .routes(BindingKeyTests::routes)
                .yaml("""
                        beacon.routes:
                          - get: /yaml/:event
                            to: %1$s$Pages::show
                            name: yaml
                            bindings: {event: {finder: "%1$s$Find::named", key: slug}}
                        """.formatted(BindingKeyTests.class.getName()))
                .start();
        app.context().getBean(Organisers.class).saveAll(List.of(ACME, new Organiser(2L, "beta")));
        app.context().getBean(Events.class).saveAll(List.of(FAIR, new Event(8L, "7", 7, "acme")));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String url(String name, Object value) {
        return app.router().url(name, Map.of("it", value));
    }

    @Test
    void aLinkWritesTheKey() {
        String link = app.router().url("event", Map.of("organiser", ACME, "event", FAIR));

        assertThat(link).isEqualTo("/of/acme/events/fair");
        assertThat(app.get(link).body()).isEqualTo("event 7");
        assertThat(app.router().url("yaml", Map.of("event", FAIR))).isEqualTo("/yaml/fair");
        assertThat(url("keyed", FAIR)).isEqualTo("/keyed/3");
        assertThat(url("host", FAIR)).isEqualTo("http://fair.test/");
        assertThat(Stream.of(Optional.of(FAIR), "fair", new EventSummary("fair"))
                        .map(value -> url("slug", value)))
                .containsOnly("/slug/fair");
    }

    @Test
    void withoutAKeyALinkWritesAnIdThatTheFinderTakesOrAConvertersText() {
        assertThat(List.of(
                        url("byId", FAIR),
                        url("ownId", FAIR),
                        url("code", HALL),
                        url("tag", new Tag(1L, "jazz")),
                        url("noKey", "fair")))
                .containsExactly("/byId/7", "/ownId/7", "/code/h1", "/tag/jazz", "/noKey/fair");
    }

    @ParameterizedTest
    @ValueSource(strings = {"noKey", "ownSlug", "byNumber", "ownNumber", "lambda", "venue"})
    void anIdIsNotWrittenForAFinderThatTakesSomethingElse(String route) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> url(route, route.equals("venue") ? HALL : FAIR))
                .withMessageContainingAll("is not known to take that id", "withBinding(\"it\", finder, \"slug\")");
    }

    @Test
    void noLinkLeadsToAnotherObject() {
        for (String route : List.of("byId", "slug")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> url(route, ACME))
                    .withMessageContaining("'it' is given a Organiser");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> url("slug", new Event(9L, null, 1, "acme")))
                .withMessageContaining("The object for 'it' has no slug.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> url("host", new Event(9L, "Fair", 1, "acme")))
                .withMessageContaining("The slug 'Fair' has capitals");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /text/acme/fair,      200, event 7
            /text/beta/fair,      404,
            /of/beta/events/fair, 404, <p>beta</p>
            /of/acme/nothing,     200, <p>acme</p>
            /of/acme/text,        200, <p>acme</p>
            /of/acme/missing,     404, <p>acme</p>
            /of/nobody/missing,   404, <p></p>
            """)
    void theArgumentThatIsLeftTakesTheParameterAndAViewGetsEveryObject(String path, int status, String body) {
        Response response = app.get(path);

        assertThat(response.status()).isEqualTo(status);
        if (body != null) {
            assertThat(response.body().strip()).isEqualTo(body);
        }
    }

    @Test
    void theListingAndTheExportKeepTheKey() {
        Router router = TestRouter.of(root -> root.get("/:event", "Pages::show")
                .withName("event")
                .withBinding("event", "Events::findBySlug", "slug"));

        String yaml = RouteExporter.export(Fixtures.table(router)).yaml();

        assertThat(ShownOptions.of(Fixtures.load(yaml).getRoute("event")))
                .containsEntry("bindings", "event=Events::findBySlug by slug");
        assertThat(Fixtures.load(yaml).url("event", Map.of("event", FAIR))).isEqualTo("/fair");
    }

    @Test
    void oneCauseIsOneMistakeOnTheLineOfItsBinding() {
        InvalidRoutesException failure = TestApp.with(Data.class)
                .yaml("""
                        beacon.routes:
                          - group: /:organiser
                            routes:
                              - {get: "/1/:event", to: "%1$s$Pages::show"}
                              - {get: "/2/:event", to: "%1$s$Pages::show"}
                            bindings:
                              event: {finder: "%1$s$Find::named", key: slog}
                          - get: /3/:event
                            to: %1$s$Pages::show
                            bindings:
                              event: {finder: "%1$s$Find::event", key: slug}
                          - group: /4/:event
                            routes:
                              - {get: /a, to: "%1$s$Pages::show"}
                              - {get: "/b/:ones", to: "%1$s$Pages::show"}
                            bindings:
                              event: %1$s$Find::unclear
                          - group: /5/:event
                            routes:
                              - {get: /a, to: "%1$s$Pages::show"}
                              - {get: /b, to: "%1$s$Pages::show"}
                            bindings:
                              evnt: %1$s$Find::named
                        """.formatted(BindingKeyTests.class.getName()))
                .failure();

        assertThat(failure.getMistakes())
                .map(mistake -> mistake.source().line() + " "
                        + mistake.problem().replace(BindingKeyTests.class.getName() + "$", ""))
                .containsExactly(
                        "7 The key 'slog' is no property of Event, which Find::named finds.",
                        "11 The key 'slug' is a String, but Find::event takes a long.",
                        "17 The finder 'Find::unclear' takes 'one', but the route has no such parameter or attribute. The first such route is at application.yml:14.",
                        "23 The binding of 'evnt' has no effect: no route here, such as /5/:event/a, has that parameter.");
        assertThat(failure).hasMessageContaining("Did you mean 'slug'?");
    }

    @Test
    void inJavaThatIsTheLineOfWithBinding() {
        int[] line = new int[1];
        Routes routes = router -> {
            RouteSpec route = router.get("/:event", to(Pages::show));
            line[0] = new Throwable().getStackTrace()[0].getLineNumber() + 1;
            route.withBinding("event", to(Find::named), "slog");
        };

        assertThatThrownBy(() -> TestRouter.of(routes))
                .hasMessageContaining("BindingKeyTests.java:" + line[0] + ": The key 'slog'");
    }
}
