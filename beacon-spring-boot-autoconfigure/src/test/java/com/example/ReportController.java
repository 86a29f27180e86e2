package com.example;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The application that the manual mounts. */
@RestController
public class ReportController {

    @GetMapping("/reports/{year}")
    public String show(@PathVariable int year) {
        return "Report " + year;
    }
}
