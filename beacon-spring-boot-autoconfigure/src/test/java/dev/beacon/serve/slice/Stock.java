package dev.beacon.serve.slice;

import org.springframework.web.bind.annotation.RestController;

@RestController
class Stock {

    public String list() {
        return "stock";
    }
}
