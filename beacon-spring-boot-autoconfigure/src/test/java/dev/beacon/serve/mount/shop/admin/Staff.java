package dev.beacon.serve.mount.shop.admin;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Staff {

    @GetMapping("/staff")
    public String list() {
        return "staff";
    }

    @GetMapping("/contact")
    public String contact() {
        return "contact";
    }
}
