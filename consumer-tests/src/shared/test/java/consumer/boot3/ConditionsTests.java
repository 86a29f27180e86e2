package consumer.boot3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import consumer.core.Orders;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.test.web.servlet.MockMvc;

/** Spring 6 has all the conditions but the version. */
@WebMvcTest(Orders.class)
@AutoConfigureMockMvc(addFilters = false)
class ConditionsTests {

    @TestConfiguration
    static class Reports {

        @Bean
        Routes reports() {
            return router -> {
                router.get("/report", request -> "plain")
                        .withProduces("text/plain")
                        .withQuery("year")
                        .withoutAuth();
                router.get("/report", request -> "csv").withProduces("text/csv").withoutAuth();
            };
        }
    }

    @Autowired
    MockMvc mvc;

    @Autowired
    Router router;

    @Test
    void conditionsChooseAndRefuse() throws Exception {
        mvc.perform(get("/report").accept("text/csv")).andExpect(content().contentTypeCompatibleWith("text/csv"));
        mvc.perform(get("/report?year=1").accept("text/*")).andExpect(content().string("plain"));
        mvc.perform(get("/report").accept("text/plain")).andExpect(status().isBadRequest());
        mvc.perform(get("/report").accept("image/png")).andExpect(status().isNotAcceptable());
        assertThat(router.go("GET", "/report", Map.of("Accept", "image/png")).getStatus())
                .isEqualTo(406);
    }

    @Test
    void aVersionIsAMistake() {
        assertThatThrownBy(() ->
                        TestRouter.of(routes -> routes.get("/a", request -> "").withVersion("1")))
                .hasMessageContaining("needs Spring Boot 4");
    }
}
