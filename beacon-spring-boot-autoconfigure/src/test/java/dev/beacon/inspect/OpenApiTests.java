package dev.beacon.inspect;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.parser.OpenAPIV3Parser;
import jakarta.validation.constraints.Max;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springdoc.core.models.GroupedOpenApi;
import org.springdoc.core.providers.SpringWebProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

class OpenApiTests {

    @TempDir
    static Path folder;

    private static TestApp app;
    private static DocumentContext document;

    @BeforeAll
    static void start() throws IOException {
        app = TestApp.with(Groups.class, Legacy.class, Annotated.class, Pages.class, Sleeper.class)
                .openApi()
                .properties(
                        "springdoc.cache.disabled=true",
                        "beacon.files=file:"
                                + Files.writeString(
                                        folder.resolve("routes.yml"), "routes: [{get: /before, redirect: /books}]"))
                .routes(OpenApiTests::routes)
                .start();
        document = fetch(app, "/v3/api-docs");
    }

    private static void routes(RouterDsl router) {
        router.get("/books/{id:number}(/{format})", to(Books::show))
                .withWhere("format", "json|xml")
                .withDefault("format", "json")
                .withAttribute("shelf", "top")
                .withName("book");
        router.match(List.of("PUT", "PATCH"), "/books/{id:number}", to(Books::update))
                .withName("book.update")
                .withAuth(request -> true);
        router.post("/books", to(Books::store)).withName("book.store");
        router.get("/books/title", to(Books::title));
        router.get("/books/secret", to(Books::secret));
        router.get("/internal", to(Internal::show));
        router.get("/sleeper", to(Sleeper::show));
        router.get("/page", to(Pages::page));
        router.view("/about", "about");
        router.get("/pages/{n:int}/{key:uuid}/*rest", request -> "page").withDefault("n", 1);
        router.get("/odd/{a:alpha}{b:int}/\\{x\\}/é\\*/*", request -> "odd");
        router.get("/tags/:tag", request -> "tag").withWhere("tag", "/[a-z]+/i");
        router.get("/words/:posix/:hex", request -> "words")
                .withWhere("posix", "[[:alpha:]]+")
                .withWhere("hex", "\\x{e9}+");
        router.get("~/(a|b)/(?<id>\\d+)", request -> "regex");
        router.redirect("/old/{id:number}", "book", 301);
        router.domain(":shop.example.com", shop -> shop.get("/cart", request -> "cart"));
        router.group("/v2", v2 -> v2.mount(Legacy.class));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void hasOnePathPerVariantAndNothingHidden() {
        assertThat(paths(document))
                .containsExactlyInAnyOrder(
                        "/annotated",
                        "/before",
                        "/books",
                        "/books/title",
                        "/books/{id}",
                        "/books/{id}/{format}",
                        "/cart",
                        "/odd/{a}{b}/%7Bx%7D/é*/{wildcard}",
                        "/old/{id}",
                        "/pages/{n}/{key}/{rest}",
                        "/sleeper",
                        "/tags/{tag}",
                        "/v2/legacy/{id}",
                        "/words/{posix}/{hex}");
    }

    @Test
    void takesParametersFromTheRouteAndTheHandler() {
        assertJson("['/books/{id}/{format}'].get.parameters", """
                [{"name": "id", "in": "path", "required": true, "schema": {"type": "integer", "format": "int64", "minimum": 0}},
                 {"name": "format", "in": "path", "required": true,
                  "schema": {"type": "string", "pattern": "^(?:json|xml)$", "default": "json"}},
                 {"name": "limit", "in": "query", "required": false,
                  "schema": {"type": "integer", "format": "int32", "default": 5, "maximum": 9}}]""");
        assertJson("['/books/{id}'].get.parameters[*].name", "['id', 'limit']");
    }

    @Test
    void describesALambdaByItsPath() {
        assertJson("['/pages/{n}/{key}/{rest}'].get", """
                {"operationId": "get_pages_n_key_rest", "tags": ["open-api-tests"],
                 "parameters": [
                   {"name": "n", "in": "path", "required": true, "schema": {"type": "integer", "default": 1}},
                   {"name": "key", "in": "path", "required": true, "schema": {"type": "string", "format": "uuid"}},
                   {"name": "rest", "in": "path", "required": true, "schema": {"type": "string"},
                    "description": "Segments, joined by slashes."}],
                 "responses": {"200": {"description": "OK"}}}""");
        assertJson("['/tags/{tag}'].get.parameters[0].schema", "{'type': 'string'}");
        assertJson("['/words/{posix}/{hex}'].get.parameters[*].schema", "[{'type': 'string'}, {'type': 'string'}]");
    }

    @Test
    void takesBodiesAndResponsesFromTheHandler() {
        String book = "'#/components/schemas/Book'";
        assertJson("['/books'].post.requestBody.content['application/json'].schema", "{'$ref': " + book + "}");
        assertJson("['/books'].post.responses['201'].content.*.schema", "[{'$ref': " + book + "}]");
        assertJson("['/books/title'].get.responses['200'].content", "{'text/plain': {'schema': {'type': 'string'}}}");
        assertThat(document.<Map<String, Object>>read("$.components.schemas")).containsOnlyKeys("Book");
    }

    @Test
    void namesEachOperationOnce() {
        assertJson("['/books/{id}/{format}'].get.operationId", "'book'");
        assertThat(document.<List<String>>read("$.paths['/books/{id}'].*.operationId"))
                .containsExactlyInAnyOrder("book_2", "book.update", "book.update_patch");
        assertJson("['/books'].post['operationId', 'summary']", "{'operationId': 'addBook', 'summary': 'Adds a book'}");
        assertThat(document.<List<String>>read("$..operationId")).doesNotHaveDuplicates();
    }

    @Test
    void addsDenialsOnlyWhereGuarded() {
        assertThat(document.<Map<String, Object>>read("$.paths['/books/{id}'].put.responses"))
                .containsOnlyKeys("200", "401", "403");
        assertThat(document.<Map<String, Object>>read("$.paths['/books/{id}'].get.responses"))
                .containsOnlyKeys("200");
    }

    @Test
    void describesRedirectsDomainsAndMountedConditions() {
        assertJson("['/old/{id}'].*.responses", """
                [{"301": {"description": "A redirect to book", "headers": {"Location": {"schema": {"type": "string"}}}}}]""");
        assertJson("['/cart'].get.servers", """
                [{"url": "http://{shop}.example.com:8080", "variables": {"shop": {"default": "shop"}}}]""");
        assertJson("['/v2/legacy/{id}'].post.requestBody.content", "{'text/csv': {'schema': {'type': 'string'}}}");
    }

    @Test
    void groupsFilterByPathAndPackage() {
        assertThat(paths(fetch(app, "/v3/api-docs/books")))
                .containsExactlyInAnyOrder("/books", "/books/{id}", "/books/{id}/{format}");
        assertThat(paths(fetch(app, "/v3/api-docs/own")))
                .contains("/books", "/cart")
                .doesNotContain("/old/{id}");
    }

    @Test
    void followsAReload() throws IOException {
        Files.writeString(folder.resolve("routes.yml"), "routes: [{get: /after, redirect: /books}]");
        app.router().reload();

        assertThat(paths(fetch(app, "/v3/api-docs"))).contains("/after").doesNotContain("/before");
    }

    @Test
    void worksWithPreloadingGlobalFiltersAndOpenApi30() {
        try (TestApp other = TestApp.with(Legacy.class, Pages.class, Sleeper.class)
                .openApi()
                .properties(
                        "springdoc.pre-loading-enabled=true",
                        "springdoc.api-docs.version=openapi_3_0",
                        "springdoc.paths-to-match=/books/*/*,/pages/**")
                .routes(OpenApiTests::routes)
                .start()) {
            DocumentContext old = fetch(other, "/v3/api-docs");

            assertThat(paths(old)).containsExactlyInAnyOrder("/books/{id}/{format}", "/pages/{n}/{key}/{rest}");
            assertThat(old.<List<String>>read("$..parameters[?(@.name in ['id', 'n'])].schema.type"))
                    .containsExactly("integer", "integer");
        }
    }

    @Test
    void aRequestThatReadsSpringdocsMethodsMeanwhileIsNotDisturbed() {
        try (TestApp other = TestApp.with()
                .openApi()
                .routes(router -> router.get("/hello", request -> "hello"))
                .start()) {
            Map<?, ?> methods = other.context().getBean(SpringWebProvider.class).getHandlerMethods();
            Map<?, ?> before = Map.copyOf(methods);

            assertThat(paths(fetch(other, "/v3/api-docs"))).containsExactly("/hello");
            assertThat(methods).isEqualTo(before);
        }
    }

    private static DocumentContext fetch(TestApp from, String path) {
        String body = from.get(path, "Host: localhost:8080").body();
        assertThat(new OpenAPIV3Parser().readContents(body).getMessages())
                .as(body)
                .isEmpty();
        return JsonPath.parse(body);
    }

    private static Set<String> paths(DocumentContext of) {
        return of.<Map<String, Object>>read("$.paths").keySet();
    }

    private static void assertJson(String path, String expected) {
        assertThat(document.<Object>read("$.paths" + path))
                .isEqualTo(JsonPath.parse(expected).json());
    }

    record Book(long id, String title) {}

    static class Books {

        public Book show(
                long id,
                String format,
                String shelf,
                Optional<String> unnamed,
                RouteRequest request,
                @RequestParam(defaultValue = "5") @Max(9) int limit) {
            return new Book(id, format);
        }

        public ResponseEntity<Book> update(@PathVariable("id") long number, @RequestBody Book book) {
            return ResponseEntity.ok(book);
        }

        @Operation(operationId = "addBook", summary = "Adds a book")
        @ResponseStatus(HttpStatus.CREATED)
        public Book store(@RequestBody Book book) {
            return book;
        }

        public String title() {
            return "title";
        }

        @Hidden
        public String secret() {
            return "secret";
        }
    }

    @Hidden
    static class Internal {

        public String show() {
            return "internal";
        }
    }

    @Lazy
    static class Sleeper {

        Sleeper() {
            throw new IllegalStateException("Documenting a handler must not create it");
        }

        public String show() {
            return "asleep";
        }
    }

    @Controller
    static class Pages {

        public String page() {
            return "view";
        }
    }

    @RestController
    static class Legacy {

        @PostMapping(path = "/legacy/{id}", consumes = "text/csv")
        public String show(@PathVariable int id, @RequestBody String rows) {
            return rows;
        }
    }

    @RestController
    static class Annotated {

        @GetMapping("/annotated")
        public String show() {
            return "annotated";
        }
    }

    static class Groups {

        @Bean
        GroupedOpenApi books() {
            return GroupedOpenApi.builder()
                    .group("books")
                    .pathsToMatch("/books/**")
                    .pathsToExclude("/books/title")
                    .build();
        }

        @Bean
        GroupedOpenApi own() {
            return GroupedOpenApi.builder()
                    .group("own")
                    .packagesToScan("dev.beacon.inspect")
                    .build();
        }
    }
}
