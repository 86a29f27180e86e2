package dev.beacon.security.office.audit;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Audit {

    @GetMapping("/audit/log")
    public String log() {
        return "Audit::log";
    }
}
