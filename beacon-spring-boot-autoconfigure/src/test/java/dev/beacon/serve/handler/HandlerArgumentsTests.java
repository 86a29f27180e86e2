package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Where a handler's arguments, and the answers of {@link RouteRequest}, come from. */
class HandlerArgumentsTests {

    private static final String JSON = "Content-Type: application/json";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(BothWays.class).routes(HandlerArgumentsTests::routes).start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void routes(RouterDsl router) {
        router.group(methods -> {
                    methods.on("/int/:id", "number");
                    methods.get("/default", "number").withDefault("id", "3");
                    methods.get("/attribute", "number").withAttribute("id", "4");
                    methods.get("/both/:id", "number").withAttribute("id", 4);
                    methods.get("/optional(/:id)", "optional");
                    methods.get("/unnamed", "optional");
                    methods.get("/nullable(/:id)", "nullable");
                    methods.get("/nullable-unnamed", "nullable");
                    methods.get("/types/:uuid/:colour/:day", "types");
                    methods.get("/locale/:locale", "locale");
                    methods.get("/locale", "locale");
                    methods.get("/list/*rest", "list");
                    methods.get("/joined/*rest", "joined");
                    methods.get("/ints/{ids:ints}", "ints");
                    methods.get("/objects", "objects")
                            .withAttribute("owner", new Note(1L, "given"))
                            .withAttribute("limits", Map.of("max", 5));
                    methods.get("/explicit/:id", "explicit");
                    methods.get("/request/:id", "request");
                    methods.on("/bean(/:id)", "bean");
                    methods.on("/record(/:id)", "record");
                    methods.get("/annotated/:id", "annotated");
                    methods.get("/same-name/:note", "record");
                    methods.get("/model/:model", "model");
                    methods.group("/lost/:id", lost -> lost.otherwise("lost").withAttribute("hint", "try again"));
                })
                .withController(Methods.class);
        router.get("/routed/:id", to(BothWays::show));
        router.get("/routed-form/:id", to(BothWays::form));
        router.get("/forward/:id", to(BothWays::forward));
        router.get("/param/:id", request -> request.param("id", int.class) + 1).withName("param");
        router.get("/uuid/:id", request -> request.param("id", UUID.class).toString());
        router.get("/day/:day", request -> request.param("day", LocalDate.class).toString());
        router.get("/params/*rest", request -> request.param("rest") + " " + request.param("rest", List.class));
        router.get("/typo/:name", request -> {
            try {
                return request.param("nmae");
            } catch (IllegalArgumentException ex) {
                return ex.getMessage();
            }
        });
        router.get(
                "/helpers",
                request -> request.query("q") + " " + request.header("X-A") + " " + request.cookie("c") + " "
                        + request.isAjax() + " " + request.principal() + " " + request.url("param", Map.of("id", 2)));
        router.get("/bind-bean/:id", request -> request.serverRequest().bind(Form.class, binder -> {}).id);
        router.get("/json", request -> "" + request.wantsJson());
        router.post(
                "/body",
                request -> request.body(Note.class).text() + " "
                        + request.body(Note.class).id());
        router.post(
                "/bodies",
                request -> request.body(new ParameterizedTypeReference<List<Note>>() {})
                        .get(0)
                        .text());
        router.get(
                "/bind/:id",
                request -> request.serverRequest().bind(Note.class) + " "
                        + request.serverRequest().param("id"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /int/7                  | 7
            /default                | 3
            /attribute              | 4
            /both/7                 | 7
            /optional/7             | Optional[7]
            /optional               | Optional.empty
            /nullable               | null
            /locale/fr              | fr
            /list/a/b,c             | 2 [a, b,c]
            /list                   | 0 []
            /joined/a/b,c           | a/b,c
            /ints/1,2,3             | 6
            /objects                | given 5
            /explicit/7?id=9        | 7 9
            /request/7              | 7 /request/:id
            /same-name/x?text=bound | Note[id=null, text=bound]
            /model/x                | {}
            /lost/7/nowhere         | 7 try again
            /param/7                | 8
            /params/a/b             | a/b [a, b]
            /typo/x                 | The route has no parameter named 'nmae'. Did you mean 'name'?
            /types/00000000-0000-0000-0000-00000000000a/RED/2026-01-31 | 10 RED JANUARY
            """)
    void takesTheRoutesValues(String target, String body) {
        assertThat(app.get(target).body()).isEqualTo(body);
    }

    @Test
    void leavesALocaleToSpringWhereTheRouteHasNone() {
        assertThat(app.get("/locale", "Accept-Language: de").body()).isEqualTo("de");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /int/7?id=9                 | 7
            /default?id=9               | 3
            /attribute?id=9             | 4
            /optional?id=9              | Optional.empty
            /unnamed?id=9               | Optional.empty
            /nullable-unnamed?id=9      | null
            /bean/7?id=9&text=a         | 7 a
            /bean/7?Id=9                | 7 null
            /bean/7?id%5B%5D=9          | 7 null
            /bean?id=9                  | null null
            /bean?!id=9                 | null null
            /record/7?id=9&text=a       | Note[id=7, text=a]
            /record?id=9                | Note[id=null, text=null]
            /annotated/7?id=9&text=a    | 7 a false
            /bind/7?id=9&text=a         | Note[id=7, text=a] Optional[9]
            """)
    void neverLetsTheQueryReplaceAParameter(String target, String body) {
        assertThat(app.get(target).body()).isEqualTo(body);
    }

    @Test
    void neverLetsAFormFieldOrHeaderReplaceAParameter() {
        assertThat(app.send("POST", "/int/7", "id=9", FORM).body()).isEqualTo("7");
        assertThat(app.send("PUT", "/bean/7", "id=9&text=a", FORM).body()).isEqualTo("7 a");
        assertThat(app.get("/bean", "Id: 9").body()).isEqualTo("null null");
        assertThat(app.get("/record", "Id: 9").body()).isEqualTo("Note[id=null, text=null]");
    }

    @Test
    void servesOneMethodByEachMappingsOwnRules() {
        for (int round = 0; round < 2; round++) {
            assertThat(app.get("/spring/7?id=9").body()).isEqualTo("9");
            assertThat(app.get("/routed/7?id=9").body()).isEqualTo("7");
            assertThat(app.get("/spring-form/7?id=9").body()).isEqualTo("9");
            assertThat(app.get("/routed-form/7?id=9").body()).isEqualTo("7");
            assertThat(app.get("/spring/7?id=9", "Accept: text/html").header("Content-Type"))
                    .startsWith("text/html");
            assertThat(app.get("/routed/7", "Accept: text/html").header("Content-Type"))
                    .startsWith("text/plain");
        }
    }

    @Test
    void leavesAForwardToAnAnnotatedMethodToSpring() {
        assertThat(app.get("/forward/7?id=9").body()).isEqualTo("9");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/int/x",
                "/int/99999999999",
                "/int/%20",
                "/optional/x",
                "/ints/1,99999999999",
                "/types/x/RED/2026-01-31",
                "/types/00000000-0000-0000-0000-00000000000a/PINK/2026-01-31",
                "/bean/x",
                "/record/x",
                "/param/x",
                "/param/99999999999",
                "/param/%20",
                "/uuid/%20",
                "/day/%20",
                "/bind/x",
                "/bind-bean/x"
            })
    void answersABadValueWith400(String target) {
        assertThat(app.get(target).status()).isEqualTo(400);
    }

    @Test
    void readsTheRequest() {
        assertThat(app.get("/helpers?q=1", "X-A: 2", "Cookie: c=3", "X-Requested-With: XMLHttpRequest")
                        .body())
                .isEqualTo("1 2 3 true null /param/2");
        assertThat(app.get("/helpers").body()).isEqualTo("null null null false null /param/2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json                    | true
            application/problem+json            | true
            */*, application/json               | true
            text/html;q=0.5, application/json   | true
            text/html, application/json         | false
            application/json;q=0                | false
            */*                                 | false
            nonsense                            | false
            """)
    void knowsWhetherJsonIsWanted(String accept, String wanted) {
        assertThat(app.get("/json", "Accept: " + accept).body()).isEqualTo(wanted);
    }

    @Test
    void readsTheBody() {
        assertThat(app.send("POST", "/body", "{\"id\":1,\"text\":\"é\"}", JSON).body())
                .isEqualTo("é 1");
        assertThat(app.send("POST", "/bodies", "[{\"text\":\"a\"}]", JSON).body())
                .isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {       | application/json                  | 400
            ''      | application/json                  | 400
            null    | application/json                  | 400
            {}      | text/csv                          | 415
            {}      | nonsense                          | 415
            {}      | application/*                     | 415
            {}      | application/json;charset=nonsense | 415
            """)
    void answersABadBodyWith4xx(String body, String type, int status) {
        assertThat(app.send("POST", "/body", body, "Content-Type: " + type).status())
                .isEqualTo(status);
    }

    enum Colour {
        RED
    }

    record Note(Long id, String text) {}

    public static class Form {

        private Long id;
        private String text;

        public void setId(Long id) {
            this.id = id;
        }

        public void setText(String text) {
            this.text = text;
        }
    }

    static class Methods {

        int number(int id) {
            return id;
        }

        String optional(Optional<Long> id) {
            return id.toString();
        }

        String nullable(@Nullable Long id) {
            return String.valueOf(id);
        }

        String types(UUID uuid, Colour colour, @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) LocalDate day) {
            return uuid.getLeastSignificantBits() + " " + colour + " " + day.getMonth();
        }

        String locale(Locale locale) {
            return locale.toString();
        }

        String list(List<String> rest) {
            return rest.size() + " " + rest;
        }

        String joined(String rest) {
            return rest;
        }

        int ints(List<Integer> ids) {
            return ids.stream().mapToInt(id -> id).sum();
        }

        String objects(Note owner, Map<String, Integer> limits) {
            return owner.text() + " " + limits.get("max");
        }

        String explicit(@PathVariable("id") int path, @RequestParam int id) {
            return path + " " + id;
        }

        String request(RouteRequest request, RouteMatch match) {
            return request.param("id") + " " + match.getPath();
        }

        String bean(Form form) {
            return form.id + " " + form.text;
        }

        String record(Note note) {
            return note.toString();
        }

        String annotated(@ModelAttribute("f") Form form, BindingResult errors) {
            return bean(form) + " " + errors.hasErrors();
        }

        String model(Map<String, Object> model) {
            return model.toString();
        }

        String lost(int id, String hint) {
            return id + " " + hint;
        }
    }

    @RestController
    static class BothWays {

        @GetMapping("/spring/{id}")
        String show(String id) {
            return id;
        }

        @GetMapping("/spring-form/{id}")
        Long form(Note note) {
            return note.id();
        }

        void forward(HttpServletRequest request, HttpServletResponse response) throws Exception {
            request.getRequestDispatcher("/spring/8").forward(request, response);
        }
    }
}
