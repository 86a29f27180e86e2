package consumer.core;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Stays with Spring. */
@RestController
class About {

    @GetMapping({"/pages/about", "/pages/imprint"})
    String about() {
        return "annotated";
    }
}
