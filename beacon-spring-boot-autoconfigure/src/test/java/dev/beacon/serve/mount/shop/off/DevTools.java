package dev.beacon.serve.mount.shop.off;

import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Profile("dev")
public class DevTools {

    @GetMapping("/dev")
    public String tools() {
        return "tools";
    }
}
