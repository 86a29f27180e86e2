package consumer.boot3;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.handler;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import consumer.core.Orders;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest(Orders.class)
@AutoConfigureMockMvc(addFilters = false)
class SliceTests {

    @Autowired
    MockMvc mvc;

    @Test
    void itServesTheControllerUnderTest() throws Exception {
        mvc.perform(get("/orders/7"))
                .andExpect(jsonPath("$.id").value(7))
                .andExpect(handler().methodName("show"));
        mvc.perform(get("/yaml/7")).andExpect(status().isOk());
    }

    @Test
    void itLeavesTheOthersOut() throws Exception {
        mvc.perform(get("/moved/legacy/ada")).andExpect(status().isNotFound());
    }
}
