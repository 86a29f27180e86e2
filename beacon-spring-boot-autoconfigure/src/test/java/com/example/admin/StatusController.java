package com.example.admin;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class StatusController {

    @GetMapping("/status/ping")
    public String ping() {
        return "pong";
    }

    @GetMapping("/status/details")
    public String details() {
        return "details";
    }
}
