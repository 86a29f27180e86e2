package dev.beacon.serve.slice;

import org.springframework.web.bind.annotation.RestController;

@RestController
class Orders {

    public String show(long id) {
        return "order " + id;
    }
}
