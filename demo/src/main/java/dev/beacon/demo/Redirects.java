package dev.beacon.demo;

import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

final class Redirects {

    private Redirects() {}

    /** Unlike {@code "redirect:"}, this adds no context path: a route's URL already has it. */
    static ModelAndView seeOther(String url) {
        RedirectView view = new RedirectView(url);
        view.setStatusCode(HttpStatus.SEE_OTHER);
        return new ModelAndView(view);
    }
}
