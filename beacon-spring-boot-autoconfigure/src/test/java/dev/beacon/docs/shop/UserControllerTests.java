package dev.beacon.docs.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(UserController.class)
class UserControllerTests {

    @Autowired
    MockMvcTester mvc;

    @Test
    void servesItsOwnControllerAlone() {
        assertThat(mvc.get().uri("/users/7")).hasBodyTextEqualTo("user 7");
        assertThat(mvc.get().uri("/admin/orders")).hasStatus(404);
    }
}
