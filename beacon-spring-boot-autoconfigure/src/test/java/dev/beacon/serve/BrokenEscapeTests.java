package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;

class BrokenEscapeTests {

    @Test
    void aBrokenEscapeInMatrixTextIsABadRequest() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.get("/a/:x", request -> request.param("x")))
                .start()) {
            assertThat(List.of("/a/1;b=%", "/a;%zz/1", "/a/1;b=c,%4", "/nowhere;b=%"))
                    .extracting(path -> app.get(path).status())
                    .containsOnly(400);
            assertThat(app.get("/a/1;b=%").body()).isEqualTo("The path has a broken percent-escape.");
            assertThat(app.get("/a/1;b=%41").body()).isEqualTo("1");
        }
    }
}
