package dev.beacon.serve;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Spring reads a multipart body before it asks any mapping, and by itself answers a broken one with a 500. */
class BadMultipartTests {

    private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=b";
    private static final String HEAD = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n";
    private static final String WHOLE = HEAD + "content\r\n--b--\r\n";

    private static final String QUIET = "logging.level.org.apache.catalina.core=off";

    @AutoClose
    static final TestApp app = TestApp.with(Annotated.class)
            .properties("spring.servlet.multipart.max-file-size=100B", QUIET)
            .routes(BadMultipartTests::routes)
            .start();

    static void routes(RouterDsl router) {
        router.post("/upload", to(Uploads::store));
        router.post("/query", to(Uploads::store)).withQuery("draft");
        router.post("/json", request -> "JSON").withConsumes("application/json");
        router.post("/header", to(Uploads::store)).withHeaders("X-Upload");
    }

    static Stream<Arguments> broken() {
        return Stream.of(
                Arguments.of("Content-Type: multipart/form-data", WHOLE),
                Arguments.of("Content-Type: multipart/nonsense", WHOLE),
                Arguments.of(MULTIPART + "b".repeat(5000), WHOLE),
                Arguments.of(MULTIPART, HEAD + "cut off"),
                Arguments.of(MULTIPART, "--b\r\nContent-Disp"),
                Arguments.of(MULTIPART, "--bx"),
                Arguments.of(MULTIPART, WHOLE.replace("filename=\"a\"", "filename*=nonsense''%zz")),
                Arguments.of(MULTIPART, WHOLE.replace("form-data;", ";")),
                Arguments.of(MULTIPART, ""),
                Arguments.of("Content-Type: application/json", "{}"));
    }

    @ParameterizedTest
    @MethodSource("broken")
    void aRouteAnswers400(String contentType, String body) {
        Response response = app.send("POST", "/upload", body, contentType);

        assertThat(response.status()).isEqualTo(400);
        assertThat(response.body()).containsAnyOf("The request has no valid multipart body.", "\"Bad Request\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/query", "/query?draft", "/json", "/header"})
    void soDoesARouteWithACondition(String target) {
        assertThat(app.send("POST", target, WHOLE, "Content-Type: multipart/form-data")
                        .status())
                .isEqualTo(400);
    }

    @Test
    void soDoesOneThatASecurityMatcherAsksAbout() {
        try (TestApp secured = TestApp.with(Chain.class)
                .security()
                .properties(QUIET)
                .routes(BadMultipartTests::routes)
                .start()) {
            assertThat(secured.send("POST", "/query", WHOLE, "Content-Type: multipart/form-data")
                            .status())
                    .isEqualTo(400);
        }
    }

    @Test
    void aSoundBodyIsServedAndALargeOneStaysA413() {
        assertThat(app.send("POST", "/upload", WHOLE, MULTIPART).body()).isEqualTo("content");
        assertThat(app.send("POST", "/upload", WHOLE.replace("content", "x".repeat(101)), MULTIPART)
                        .status())
                .isEqualTo(413);
    }

    @Test
    void anAnnotatedControllerKeepsSpringsAnswer() {
        assertThat(app.send("POST", "/annotated", HEAD, MULTIPART).status()).isEqualTo(500);
        assertThat(app.send("POST", "/annotated", "{}", "Content-Type: application/json")
                        .status())
                .isEqualTo(500);
    }

    @Test
    void aServerThatCannotTakePartsIsAtFault(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("no-folder"));
        for (String setting : List.of("location=" + file, "enabled=false")) {
            try (TestApp broken = TestApp.with()
                    .properties("spring.servlet.multipart." + setting, QUIET)
                    .routes(BadMultipartTests::routes)
                    .start()) {
                assertThat(broken.send("POST", "/upload", WHOLE, MULTIPART).status())
                        .as(setting)
                        .isEqualTo(500);
            }
        }
    }

    static class Chain {

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.publicRoutes())
                            .permitAll()
                            .anyRequest()
                            .permitAll())
                    .csrf(csrf -> csrf.disable())
                    .build();
        }
    }

    static class Uploads {

        String store(@RequestParam MultipartFile file) throws IOException {
            return new String(file.getBytes(), StandardCharsets.UTF_8);
        }
    }

    @RestController
    static class Annotated {

        @PostMapping("/annotated")
        String store(@RequestParam MultipartFile file) {
            return file.getName();
        }
    }
}
