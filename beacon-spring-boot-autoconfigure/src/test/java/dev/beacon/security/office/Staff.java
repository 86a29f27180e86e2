package dev.beacon.security.office;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Staff {

    @GetMapping("/admin/staff")
    public String list() {
        return "Staff::list";
    }
}
