package dev.beacon.serve.handler.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(Inside.class)
@AutoConfigureMockMvc(addFilters = false)
class HandlerSliceTests {

    @Autowired
    private MockMvcTester mvc;

    @Autowired
    private Router router;

    @ParameterizedTest
    @ValueSource(strings = {"inside", "unmanaged"})
    void servesWhatTheSliceHasOrCanCreate(String name) {
        assertThat(mvc.get().uri("/" + name)).hasBodyTextEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reference", "class", "bean", "unknown-bean", "needy"})
    void leavesOutTheRestButKeepsItsUrl(String name) {
        assertThat(mvc.get().uri("/" + name)).hasStatus(404);
        assertThat(router.url(name)).isEqualTo("/" + name);
    }
}
