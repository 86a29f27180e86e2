package dev.beacon.docs.shop;

import org.springframework.web.bind.annotation.RestController;

@RestController
class OrderController {

    public String index() {
        return "orders";
    }
}
