package dev.beacon.serve.handler.slice;

import org.springframework.web.bind.annotation.RestController;

@RestController
class Inside {

    String show() {
        return "inside";
    }
}
