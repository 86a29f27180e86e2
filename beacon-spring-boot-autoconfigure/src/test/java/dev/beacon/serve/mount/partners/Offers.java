package dev.beacon.serve.mount.partners;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Offers {
    @GetMapping("/offers")
    String all() {
        return "offers";
    }
}
