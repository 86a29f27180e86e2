package dev.beacon.docs;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;

/** The examples of handlers.md. */
class HandlersDocsTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(BookController.class)
                .routes(HandlersDocsTests::routes)
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void routes(RouterDsl router) {
        // spotless:off
        router.get("/books/{id}", to(BookController::show));
        router.get("/shelves(/{shelf})", to(BookController::list));
        router.get("/hello/{name}", request -> "Hello, " + request.param("name"));

        router.post("/books/:id/reviews", request -> {
            Review review = request.body(Review.class);
            return ResponseEntity.status(201).body(new Review(request.param("id", Long.class), review.text()));
        });

        router.get("/files/*path", to(BookController::file)).withAttribute("bucket", "covers");
        router.put("/reviews/{id}", to(BookController::update));

        router.group("/library", library -> library.get("/:id", "show"))
                .withController(BookController.class);
        // spotless:on
    }

    @ParameterizedTest
    @CsvSource({
        "/hello/Ada, 'Hello, Ada'",
        "/books/7?id=9, Book 7",
        "/library/7, Book 7",
        "/shelves/top?page=2, 'Shelf top, page 2'",
        "/shelves?shelf=top, 'Shelf all, page 1'",
        "/files/a/b.png, covers:a/b.png"
    })
    void answers(String target, String body) {
        assertThat(app.get(target).body()).isEqualTo(body);
    }

    @Test
    void readsABody() {
        Response response =
                app.send("POST", "/books/7/reviews", "{\"text\":\"Good\"}", "Content-Type: application/json");
        assertThat(response.status()).isEqualTo(201);
        assertThat(response.body()).isEqualTo("{\"id\":7,\"text\":\"Good\"}");
    }

    @Test
    void bindsTheRoutesParameterFirst() {
        assertThat(app.send("PUT", "/reviews/7?id=9&text=Good", "").body()).isEqualTo("{\"id\":7,\"text\":\"Good\"}");
    }

    @Test
    void movesAMountedController() {
        assertThat(app.get("/owners/7").status()).isEqualTo(404);
    }

    static class BookController {

        String show(long id) {
            return "Book " + id;
        }

        String list(Optional<String> shelf, @RequestParam(defaultValue = "1") int page) {
            return "Shelf " + shelf.orElse("all") + ", page " + page;
        }

        String file(String bucket, String path) {
            return bucket + ":" + path;
        }

        Review update(@Valid Review review) {
            return review;
        }
    }

    record Review(Long id, @NotBlank String text) {}
}
