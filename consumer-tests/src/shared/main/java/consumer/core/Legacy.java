package consumer.core;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Is mounted in Beacon. */
@RestController
class Legacy {

    @GetMapping(path = "/legacy/{name}", produces = "text/plain")
    String greet(@PathVariable String name) {
        return "hello " + name;
    }
}
