package dev.beacon.security.office;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Reports {

    @GetMapping("/reports/all")
    public String all() {
        return "Reports::all";
    }
}
