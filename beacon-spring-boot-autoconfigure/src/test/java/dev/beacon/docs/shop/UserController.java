package dev.beacon.docs.shop;

import org.springframework.web.bind.annotation.RestController;

@RestController
class UserController {

    public String show(int id) {
        return "user " + id;
    }
}
