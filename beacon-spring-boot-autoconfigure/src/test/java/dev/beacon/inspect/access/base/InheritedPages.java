package dev.beacon.inspect.access.base;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;

/** A base class of controllers in another package. */
public class InheritedPages {

    @PreAuthorize("hasRole('ADMIN')")
    @GetMapping("/inherited")
    String inherited() {
        return "inherited";
    }
}
