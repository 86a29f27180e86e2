package dev.beacon.serve.handler.slice;

import org.springframework.web.bind.annotation.RestController;

@RestController
class Outside {

    String show() {
        return "outside";
    }
}
