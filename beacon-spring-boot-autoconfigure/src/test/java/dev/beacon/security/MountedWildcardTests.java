package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A check reads a mounted method's {@code {*rest}} as segments, where no leading slash can mislead it. */
class MountedWildcardTests {

    private static final String RULES = "dev.beacon.security.MountedWildcardTests$Rules::";

    @RestController
    static class Files {

        @GetMapping("/files/{*rest}")
        String show(@PathVariable String rest) {
            return rest;
        }
    }

    static class Rules {

        public boolean text(String rest) {
            return !rest.startsWith("private");
        }

        public boolean segments(List<String> rest) {
            return rest.isEmpty() || !rest.get(0).equals("private");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {RULES + "text", "!#rest.startsWith('/private')"})
    void aCheckThatTakesTextFailsTheStart(String check) {
        assertThat(TestApp.with(Files.class)
                        .security()
                        .routes(router -> router.mount(Files.class).withAuth(check))
                        .failure())
                .hasMessageContainingAll(
                        "MountedWildcardTests.java", "takes 'rest' of the mounted", "'List<String> rest'");
    }

    @Test
    void aCheckThatTakesAListGetsTheSegments() {
        try (TestApp app = TestApp.with(Files.class)
                .routes(router -> router.mount(Files.class).withAuth(RULES + "segments"))
                .start()) {
            assertThat(List.of("/files/private/a", "/files/%70rivate/a", "/files/private"))
                    .extracting(path -> app.get(path).status())
                    .containsOnly(403);
            assertThat(app.get("/files/private,a/b").body()).isEqualTo("/private,a/b");
            assertThat(app.get("/files").status()).isEqualTo(200);
        }
    }
}
