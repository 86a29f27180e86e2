package dev.beacon.serve.mount.shop;

import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class ErrorPage implements ErrorController {

    @RequestMapping("/error")
    public String error() {
        return "error page";
    }
}
