package dev.beacon.compile.slice;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.redirectedUrl;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.web.servlet.MockMvc;

/** No bean is named {@code audit}, as when a slice leaves it out. */
@WebMvcTest
@AutoConfigureMockMvc(addFilters = false)
class MiddlewareInSliceTests {

    @Autowired
    MockMvc mvc;

    @Test
    void theSliceStartsAndServesItsController() throws Exception {
        mvc.perform(get("/pens")).andExpect(content().string("pens"));
    }

    @Test
    void whatLacksItsMiddlewareDoesNotRunWithoutIt(@Autowired Router router) throws Exception {
        mvc.perform(get("/admin/nothing")).andExpect(content().string("outer fallback"));
        mvc.perform(get("/admin/ping"))
                .andExpect(status().isNotFound())
                .andExpect(content().string("outer fallback"));
        assertThat(router.url("ping", Map.of())).isEqualTo("/admin/ping");
    }

    @Test
    void aRedirectMayLeadToAControllerOutsideTheSlice() throws Exception {
        mvc.perform(get("/guide")).andExpect(redirectedUrl("/guide/"));
    }

    @Test
    void aControllerInTheSliceStillNeedsItsMiddleware() {
        assertThat(TestApp.with(Pens.class)
                        .properties(WebMvcTest.class.getPackageName() + ".WebMvcTestContextBootstrapper=true")
                        .routes(routes -> routes.middleware("logged", "audit")
                                .get("/pens", to(Pens::index))
                                .withMiddleware("logged"))
                        .failure())
                .hasMessageContaining("No middleware is named 'audit'");
    }

    @Configuration
    static class Application {

        @Bean
        Pens pens() {
            return new Pens();
        }

        @Bean
        Routes routes() {
            return router -> {
                router.middleware("logged", "audit");
                router.get("/pens", to(Pens::index));
                router.redirect("/guide", "/guide/");
                router.otherwise(request -> "outer fallback");
                router.group("/admin", admin -> {
                            admin.get("/ping", request -> "pong").withName("ping");
                            admin.otherwise(request -> "admin fallback");
                        })
                        .withMiddleware("audit");
            };
        }
    }

    public static class Pens {

        public String index() {
            return "pens";
        }
    }
}
