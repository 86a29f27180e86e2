package dev.beacon.serve.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.handler;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.serve.index.IndexedRequestMappingHandlerMapping;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

@WebMvcTest(Orders.class)
@AutoConfigureMockMvc(addFilters = false)
@Import(ImportedRoutes.class)
class SliceTests {

    @Autowired
    MockMvc mvc;

    @Test
    void routesComponentsAreFoundAndMockMvcSeesTheMethod() throws Exception {
        mvc.perform(get("/orders/7"))
                .andExpect(content().string("order 7"))
                .andExpect(handler().handlerType(Orders.class))
                .andExpect(handler().methodName("show"));
    }

    @Test
    void controllersAreIndexed(@Autowired RequestMappingHandlerMapping mapping) {
        assertThat(mapping).isInstanceOf(IndexedRequestMappingHandlerMapping.class);
    }

    @Test
    void importedRoutesAreDeclaredOnce() throws Exception {
        mvc.perform(get("/imported")).andExpect(content().string("imported"));
    }

    @Test
    void aControllerOutsideTheSliceHasAUrlButIsNotServed(@Autowired Router router) throws Exception {
        mvc.perform(get("/stock")).andExpect(status().isNotFound());
        assertThat(router.url("stock", Map.of())).isEqualTo("/stock");
    }

    @Test
    void aTestsOwnNestedClassesAreNotScanned() throws Exception {
        mvc.perform(get("/nested")).andExpect(status().isNotFound());
    }

    @Component
    static class NestedRoutes implements Routes {

        @Override
        public void define(RouterDsl router) {
            router.get("/nested", request -> "nested");
        }
    }
}
